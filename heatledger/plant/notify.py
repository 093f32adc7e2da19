"""The `notify` of a plant file: where notices go. The URLs hold secrets, so no message may quote one."""

from __future__ import annotations

import hashlib
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from heatledger.config.disk_cache import disk_cached
from heatledger.config.entries import Entry

if TYPE_CHECKING:
    from apprise import NotifyBase

_KEYS = ("url", "attach_pdf")
_YES, _NO = ("true", "yes", "on"), ("false", "no", "off")
_QUOTING_URLS = ("apprise", "urllib3", "requests_oauthlib", "oauthlib")  # their loggers


@dataclass(frozen=True)
class Destination:
    """`label` is the service's name and a digest of the URL, like `E-Mail 3fa9c2d1`."""

    label: str
    place: str  # in the plant file
    url: str = field(repr=False)
    attach_pdf: bool = False  # to the monthly notice; never true of a service that takes no attachments


def read_notify(section: Entry) -> tuple[Destination, ...]:
    found: dict[str, Destination] = {}
    for entry in section.items():
        item, attach_pdf = _read_entry(entry)
        if (url := item.text()) is None:
            continue
        if not (url := url.strip()):
            item.fail("is empty. Give an Apprise URL, or remove it.")
        elif (service := _describe(url)) is None:
            item.fail(
                "not a URL that Apprise can use. Write it like mailtos://user:password@host?to=address or "
                "jsons://host/path, with any / ? # or @ in a password percent-encoded."
            )
        else:
            label, takes_attachments = service
            first = found.setdefault(url, Destination(label, entry.place, url))
            if attach_pdf and takes_attachments:
                found[url] = replace(first, attach_pdf=True)
    return tuple(found.values())


def _read_entry(entry: Entry) -> tuple[Entry, bool]:
    """The URL's entry, and `attach_pdf`. Not by `expect` and `typed`, which would quote a URL in the wrong place."""
    if not entry.is_mapping:
        return entry, False
    if any(child.name not in _KEYS for child in entry.children()) or not entry["url"]:
        entry.fail('give a URL, or the keys `url` and `attach_pdf` alone, like {url: "${MAIL}", attach_pdf: true}.')
    wanted = (entry["attach_pdf"].text() or "false").lower()
    if wanted not in _YES + _NO:
        entry["attach_pdf"].fail("must be true or false.")
    return entry["url"], wanted in _YES


def _describe(url: str) -> tuple[str, bool] | None:
    """A URL's label, and whether its service takes attachments. It is remembered by the label's own digest."""
    digest = _digest(url)

    def ask() -> tuple[str, bool] | None:
        service = service_of(url)
        return None if service is None else (f"{service.service_name} {digest}", bool(service.attachment_support))

    return disk_cached("apprise", ("service", digest), ask)


def _digest(url: str) -> str:
    """Slow and short, so that it is of little use for guessing a password."""
    return hashlib.scrypt(url.encode(errors="replace"), salt=b"heatledger", n=2**14, r=8, p=1, dklen=4).hex()


def service_of(url: str) -> NotifyBase | None:
    """Apprise's sender for a URL. Nothing is sent, and no connection is made."""
    with private_log():
        import apprise

        try:
            service = apprise.Apprise.instantiate(url)
        except Exception:  # some services' parsers raise, and may quote the URL
            return None
    return service if service is not None and service.enabled else None


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.WARNING or "Exception" in str(record.msg):
            self.lines.append(record.getMessage())


@contextmanager
def private_log() -> Iterator[list[str]]:
    """Keep what Apprise and its HTTP client log from every other handler, and yield their complaints."""
    collector, loggers = _Collector(), [logging.getLogger(name) for name in _QUOTING_URLS]
    before = [(logger.handlers, logger.propagate, logger.level) for logger in loggers]
    for logger in loggers:
        logger.handlers, logger.propagate = [collector], False
        logger.setLevel(logging.DEBUG)
    try:
        yield collector.lines
    finally:
        for logger, (handlers, propagate, level) in zip(loggers, before, strict=True):
            logger.handlers, logger.propagate = handlers, propagate
            logger.setLevel(level)
