"""Recorded values of PI points and AF attributes, through the PI Web API."""

import ssl
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any
from urllib.parse import quote

import httpx

from heatledger.core.periods import SECOND, to_local, to_time
from heatledger.core.readings import Readings
from heatledger.sources.historians.faults import Fault, Outage, patiently
from heatledger.sources.historians.settings import Pi, is_loopback
from heatledger.sources.historians.values import Collector

PAGE = 10_000  # values in one answer; a server refuses more than 150,000 unless it is set otherwise
_BUSY = (408, 429, 502, 503, 504)


class PiHistorian:
    reads_many = False

    def __init__(self, settings: Pi) -> None:
        self._settings, access = settings, settings.access
        self.units: dict[str, str] = {}
        self._streams: dict[str, str] = {}
        try:
            trust = ssl.create_default_context(cafile=settings.ca_file)
        except OSError as error:
            raise Fault(f"`ca_file` cannot be read as PEM certificates: {error.strerror}.") from None
        self._client = httpx.Client(
            base_url=access.url,
            auth=(access.user, access.password or "") if access.user else None,
            headers={"Authorization": f"Bearer {settings.token.strip()}"} if settings.token else {},
            verify=trust,
            timeout=access.timeout,
            trust_env=not is_loopback(httpx.URL(access.url).host),  # a proxy cannot reach this machine's loopback
        )

    def close(self) -> None:
        self._client.close()

    def read(self, columns: Sequence[str], start: int, end: int) -> list[Readings]:
        return [self._recorded(column, start, end) for column in columns]

    def _recorded(self, column: str, start: int, end: int) -> Readings:
        """There is no continuation: ask again from the last time until nothing follows. A short page proves nothing."""
        path, found = f"streams/{self._stream(column)}/recorded", Collector(column)
        asked = {"endTime": _stamp(end + SECOND), "boundaryType": "Inside", "maxCount": str(PAGE)}
        since, last, held = _stamp(start - SECOND), None, 0  # `held` values at the time `last` are taken already
        while True:
            items = self._get(path, {**asked, "startTime": since}, column)["Items"]
            times = [to_time(datetime.fromisoformat(item["Timestamp"])) for item in items]
            if times != sorted(times) or (times and last is not None and times[0] < last):
                raise Fault("the server's pages are out of order.", column)
            repeats = min(held, times.count(last)) if last is not None else 0
            for time, item in zip(times[repeats:], items[repeats:], strict=True):
                found.add(time, *_value(item))
            if not items or times[-1] == last:
                if len(items) >= PAGE:
                    raise Fault(f"more than {PAGE} values share the time {since}.", column)
                return found.readings()
            since, last, held = items[-1]["Timestamp"], times[-1], times.count(times[-1])

    def _stream(self, column: str) -> str:
        if column not in self._streams:
            if not column.startswith("\\\\") and not self._settings.server:
                raise Fault("give the whole path, like \\\\SERVER\\point, or set `server` on the source.", column)
            path = column if column.startswith("\\\\") else f"\\\\{self._settings.server}\\{column}"
            found = self._get("attributes" if "|" in path else "points", {"path": path}, column)
            self._streams[column] = quote(found["WebId"], safe="")
            if unit := found.get("EngineeringUnits") or found.get("DefaultUnitsNameAbbreviation"):
                self.units[column] = unit
        return self._streams[column]

    def _get(self, path: str, parameters: Mapping[str, str], column: str) -> dict[str, Any]:
        return patiently(lambda: self._ask(path, parameters, column), self._settings.access.retries)

    def _ask(self, path: str, parameters: Mapping[str, str], column: str) -> dict[str, Any]:
        try:
            response = self._client.get(path, params=parameters)
        except httpx.TimeoutException:
            raise Outage(f"no answer within {self._settings.access.timeout:g} s.") from None
        except httpx.RequestError as error:
            if "CERTIFICATE_VERIFY_FAILED" in str(error):
                raise Fault(f"its certificate is not trusted. Give its issuer's as `ca_file`. {error}") from None
            raise Outage(f"the connection failed: {error}") from None
        try:
            body = response.json()
        except ValueError:
            body = None
        _check(response, body, column)
        if not isinstance(body, dict):
            raise Outage("the answer is not the PI Web API's JSON. Check that the address ends in /piwebapi.")
        # An error met while an answer is already on its way comes inside it, under status 200.
        for part in [body, *body.get("Items", [])]:
            if part.get("Errors"):
                raise Outage(f"the server broke off its answer: {part['Errors']}", column)
        if body.get("WebException"):
            raise Outage(f"the server broke off its answer: {body['WebException']}", column)
        return body


def _check(response: httpx.Response, body: object, column: str) -> None:
    code = response.status_code
    if code == 200:
        return
    errors = body.get("Errors", []) if isinstance(body, dict) else []
    cause = " ".join([f"HTTP {code} {response.reason_phrase}.", *map(str, errors)])
    if code in _BUSY or code >= 500:
        raise Outage(cause, None if code in _BUSY else column, _retry_after(response.headers.get("Retry-After", "")))
    if code == 401:
        raise Fault(f"{cause} Check `user` and `password`, or `token`.")
    if code < 400:
        raise Fault(f"{cause} Redirects are not followed: give the final address.")
    raise Fault(cause, column)


def _retry_after(header: str) -> float:
    """Seconds to wait. The header gives either those or a date."""
    try:
        if header.strip().isdigit():
            return float(header)
        return (parsedate_to_datetime(header) - datetime.now(UTC)).total_seconds()
    except (ValueError, TypeError):
        return 0.0


def _stamp(time: int) -> str:
    return f"{to_local(time, 'UTC'):%Y-%m-%dT%H:%M:%SZ}"


def _value(item: Mapping[str, Any]) -> tuple[object, str | None]:
    value = item.get("Value")
    if isinstance(value, dict):  # a state, whose code is a place in a list and no measurement
        return None, str(value.get("Name") or "Bad")
    if not item["Good"]:
        return value, "Bad"
    return value, "Questionable" if item.get("Questionable") else None
