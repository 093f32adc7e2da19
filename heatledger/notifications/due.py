"""Which notices a rule owes a destination.

Alerts are found afresh in every run and their dates may shift, so the answer rests on what the destination was last
told and on how far the rule's data reached then. It never rests on an alert's dates being the same.
"""

from collections.abc import Sequence
from datetime import date, timedelta

from heatledger.notifications.notice import Alert, Notice, about_alert, about_withdrawal
from heatledger.plant.model import Plant

RECENT = timedelta(45)  # before the end of the data; a monthly export's whole span is news
YEARS = timedelta(300)  # data that grow by this much in one run are history being loaded


def bring_up_to_date(
    plant: Plant, destination: str, told: Sequence[Notice], alerts: Sequence[Alert], then: date | None, now: date | None
) -> list[Notice]:
    """One rule's notices, with those that are due. `then` and `now` are where its data ended and now end."""
    notices = list(told)
    current = next((alert for alert in alerts if alert["closed"] is None), None)
    if notices and notices[-1].event == "opened":
        last = notices[-1]
        own = _announced(last, alerts, then)
        if last.sent is None:  # it must not go out as it was written, if that is no longer so
            notices.pop()
            if own and own is not current:
                notices.append(about_alert(plant, destination, "passed", own))
        elif own is None:
            notices.append(about_withdrawal(plant, last))
        elif own is current:
            return notices
        else:
            notices.append(about_alert(plant, destination, "recovered", own))
    if then and now and now - then < YEARS:
        known = max((day for each in notices if (day := each.closed or each.opened)), default=date.min)
        for alert in alerts:
            if alert["closed"] and alert["closed"] > max(then, now - RECENT) and alert["opened"] > known:
                notices.append(about_alert(plant, destination, "passed", alert))
    if current:
        notices.append(about_alert(plant, destination, "opened", current))
    return notices


def _announced(notice: Notice, alerts: Sequence[Alert], then: date | None) -> Alert | None:
    """The alert that the announced one has become. If new settings split it, that is the last of its parts."""
    lasting = [alert for alert in alerts if alert["closed"] is None or alert["closed"] >= notice.opened]
    known = [alert for alert in lasting if alert["opened"] <= (then or notice.opened)]
    return known[-1] if known else lasting[0] if lasting else None
