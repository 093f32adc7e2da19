"""Sends one notice through Apprise."""

import re

from heatledger.notifications.attachment import Attachment
from heatledger.notifications.notice import Notice
from heatledger.plant.notify import Destination, private_log, service_of

UNREACHABLE = "no connection could be made"
_TYPES = {"opened": "warning", "recovered": "success"}
# Apprise's own words may quote the URL, so they only choose among these.
_PROBLEMS = (
    (r"error=([1-5]\d\d)\b", "it answered with HTTP status {}"),
    (r"CERTIFICATE_VERIFY_FAILED", "its certificate is not trusted"),
    (r"\((53[045]), ", "it refused the login with SMTP status {}"),
    (r"\(([45]\d\d), b", "it refused the message with SMTP status {}"),
    (r"(?i)STARTTLS|\[SSL", "no encrypted connection could be agreed"),
    (r"(?i)connection|timed out", UNREACHABLE),
)


def deliver(destination: Destination, notice: Notice, pdf: Attachment | None = None) -> str | None:
    """None if it was accepted, and otherwise the problem, in words that hold nothing of the URL."""
    import apprise
    from apprise.attachment.memory import AttachMemory

    with private_log() as complaints:
        try:
            sender, kind = apprise.Apprise(), apprise.NotifyType(_TYPES.get(notice.event, "info"))
            if (service := service_of(destination.url)) is not None:
                sender.add(service)
            attach = AttachMemory(pdf.content, pdf.name, "application/pdf") if pdf else None  # type: ignore[no-untyped-call]
            text = apprise.NotifyFormat.TEXT
            if sender.notify(notice.body, notice.subject, kind, text, attach=attach, interpret_escapes=False):
                return None
        except Exception as error:  # no service's fault may fail a run, or show its traceback
            return f"its sender failed with {type(error).__name__}"
    for pattern, problem in _PROBLEMS:
        if found := re.search(pattern, "\n".join(complaints)):
            return problem.format(*found.groups())
    return "it did not accept the notice"
