"""Alerts, and the notices that told of them."""

from heatledger.core.tables.table import Table

ALERTS = Table(
    "alerts",
    "Every alert of all history, whether or not a notice was sent. Its dates are those of a daily watch on the data.",
    {
        "rule": ("VARCHAR", "Its key in the plant file; or a name such as hx1.drop or historian.silent."),
        "opened": ("DATE", "The day whose data opened it."),
        "closed": ("DATE", "The day whose data closed it. NULL while it is open."),
        "since": ("DATE", "The first day beyond the limit."),
        "figure": ("VARCHAR", "What moved. NULL for a silent source."),
        "value": ("DOUBLE", "Its mean: lately while the alert is open, and throughout once it has closed."),
        "normal": ("DOUBLE", "Its normal value, or the rule's limit."),
        "unit": ("VARCHAR", "Of both."),
        "cost_per_day": ("DOUBLE", "What a running day of it costs. NULL if unknown."),
        "cost_unit": ("VARCHAR", "A currency, or MWh where no price applies."),
        "cause": ("VARCHAR", "The likely cause."),
        "message": ("VARCHAR", "All of this in words."),
    },
)
NOTICES = Table(
    "notices",
    "Every notice that was sent or is still to be sent: a row for each rule, event and destination.",
    {
        "rule": ("VARCHAR", "As in alerts. NULL for the monthly notice."),
        "event": ("VARCHAR", "opened, recovered, passed (opened and closed between two runs), or report."),
        "destination": ("VARCHAR", "The service, and a digest of its URL."),
        "since": ("DATE", "As the alert had it then; or the first day of the month reported."),
        "opened": ("DATE", "As the alert had it then."),
        "closed": ("DATE", "As the alert had it then."),
        "sent": ("TIMESTAMPTZ", "When it was delivered. NULL while it waits for the next run."),
        "problem": ("VARCHAR", "Why the last try failed."),
        "subject": ("VARCHAR", "Its subject."),
        "body": ("VARCHAR", "Its text."),
    },
)
