"""The `sources` of a plant file that are historians."""

import hashlib
import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from heatledger.config.document import VARIABLE, Node
from heatledger.config.entries import Entry
from heatledger.core.quantities import TIME
from heatledger.plant.silence import read_silent_after
from heatledger.sources.historians.settings import (
    EPOCH_MICROSECONDS,
    SECURITY_POLICIES,
    Access,
    OpcUa,
    OpcUaSecurity,
    Pi,
    Settings,
    Sql,
    SqlColumns,
    is_loopback,
)

_CERTIFICATES = ("certificate", "private_key", "server_certificate")
PROTOCOLS = {
    "sql": ("table", "query", "columns", "timezone", "good_status", "epoch", "ca_file"),
    "opcua": ("security", *_CERTIFICATES, "key_password"),
    "pi": ("server", "token", "ca_file"),
}
_SHARED = ("to", "overlap", "window", "default", "fetch", "timeout", "retries", "user", "password", "silent_after")
_SECRET_KEYS = ("password", "token", "key_password")
_PASSWORDS_IN_URL = (
    re.compile(r"://[^/:]*:(.+)@"),
    re.compile(r"(?i)(?:password|passwd|pwd|token|secret)(?:=|%3D)((?:(?!%3B)[^&;])+)"),
)
_SHORTEST_HIDDEN = 4  # characters of a variable that is no password; hiding "1" everywhere would garble a message
_DAY_S = 86_400.0


@dataclass(frozen=True)
class HistorianSource:
    """A historian, and which of its days to fetch. `overlap` and `window` are in seconds."""

    name: str
    settings: Settings
    first_day: date
    last_day: date | None
    overlap: float
    window: float
    default: bool  # it serves the tags that name no source
    fetch: bool
    timezone: str  # the plant's, by whose months the readings are stored
    line: int
    silent_after: float | None = None  # infinite for off

    @property
    def meaning(self) -> str:
        """A digest of how it is read. Readings that were fetched under another do not count."""
        return hashlib.sha256(json.dumps([self.timezone, *self.settings.meaning]).encode()).hexdigest()[:16]

    def serves(self, tag_source: str | None) -> bool:
        return self.default if tag_source is None else tag_source == self.name


def read_historian(entry: Entry, protocol: str, timezone: str, own_zone: str | None, alone: bool) -> HistorianSource:
    """`own_zone` is for its times with no offset. `alone` says that the plant has no other source."""
    entry.expect(*_SHARED, *PROTOCOLS[protocol], required=["name", protocol, "from"])
    access = _read_access(entry, entry[protocol])
    settings: Settings
    if protocol == "sql":
        settings = _read_sql(entry, access, own_zone or timezone)
    else:
        settings = _read_pi(entry, access) if protocol == "pi" else _read_opcua(entry, access)
    first, last = entry["from"].day(), entry["to"].day(last=True)
    if first and last and last < first:
        entry["to"].fail("lies before `from`")
    for key, day in (("from", first), ("to", last)):
        if day and not 1900 < day.year < 2100:
            entry[key].fail("give a year between 1901 and 2099")
    window = entry["window"].si(TIME) or 7 * _DAY_S
    if window < 60:
        entry["window"].fail("give at least 1 min")
    default = entry["default"].typed(bool)
    return HistorianSource(
        name=entry["name"].text() or "",
        settings=settings,
        first_day=first or date.min,
        last_day=last,
        overlap=entry["overlap"].si(TIME) or _DAY_S,
        window=window,
        default=alone if default is None else default,
        fetch=entry["fetch"].typed(bool) is not False,
        timezone=timezone,
        line=entry.node.line,
        silent_after=read_silent_after(entry),
    )


def _read_access(entry: Entry, address: Entry) -> Access:
    url, written = address.text() or "", str(address.node.value)
    for match in (match for pattern in _PASSWORDS_IN_URL for match in pattern.finditer(written)):
        if not (variable := VARIABLE.fullmatch(match[1])):
            address.fail('holds a password. Put it in the environment, and write `password: "${NAME}"`.')
        elif url and os.environ[variable[1]]:  # its @, / or % must not be read as part of the address
            quoted = written.replace(match[0], match[0].replace(match[1], quote(os.environ[variable[1]], safe="")))
            written, url = quoted, VARIABLE.sub(lambda name: os.environ[name[1]], quoted)
    hidden = {value: f"${{{name}}}" for name, value in _variables(entry.node) if len(value) >= _SHORTEST_HIDDEN}
    secrets = [form for pattern in _PASSWORDS_IN_URL for text in pattern.findall(url) for form in (text, unquote(text))]
    secrets += [form for key in _SECRET_KEYS if (text := _secret(entry[key])) for form in (text, text.strip())]
    hidden |= dict.fromkeys(secrets, "***")
    retries = entry["retries"].typed(int)
    if retries is not None and not 0 <= retries <= 20:
        entry["retries"].fail("give a number from 0 to 20")
    if entry["password"] and not entry["user"] and address.name != "sql":
        entry.fail("add the key `user`")
    return Access(
        url,
        entry["user"].text(),
        _secret(entry["password"]),
        tuple(hidden.items()),
        entry["timeout"].si(TIME) or Access.timeout,
        Access.retries if retries is None else retries,
    )


def _variables(node: Node) -> Iterator[tuple[str, str]]:
    for child in node.value.values() if isinstance(node.value, dict) else []:
        if isinstance(child.value, str):
            yield from ((name, os.environ.get(name, "")) for name in VARIABLE.findall(child.value))


def _secret(entry: Entry) -> str | None:
    if entry and not VARIABLE.fullmatch(str(entry.node.value)):
        entry.fail('a secret must not be written here. Put it in the environment, and write "${NAME}".')
    elif entry and (variable := VARIABLE.findall(str(entry.node.value))[0]) not in os.environ:
        entry.fail(f"the environment has no variable {variable}. Set it.")
    else:
        return entry.text()
    return None


def _file(entry: Entry) -> Path | None:
    if (text := entry.text()) is None:
        return None
    path = entry.errors.file.resolve().parent / Path(text).expanduser()
    if not path.is_file():
        entry.fail(f"no file {entry.node.value}. Paths start at the plant file.")
    return path


def _check_address(entry: Entry, url: str, example: str) -> None:
    try:
        parts = urlsplit(url)
        scheme = "https" if parts.scheme == "http" and is_loopback(parts.hostname or "") else parts.scheme
        fits = scheme == urlsplit(example).scheme and bool(parts.hostname) and parts.port != 0
    except ValueError:
        fits = False
    if "@" in url:
        entry.fail("give the user and the password as `user` and `password`, not in the address")
    elif url and not fits:
        entry.fail(f"write the address like {example}")


def _read_pi(entry: Entry, access: Access) -> Pi:
    _check_address(entry["pi"], access.url, "https://host/piwebapi")
    if entry["token"] and entry["user"]:
        entry["token"].fail("give either `token`, or `user` and `password`")
    return Pi(access, entry["server"].text(), _secret(entry["token"]), _file(entry["ca_file"]))


def _read_opcua(entry: Entry, access: Access) -> OpcUa:
    _check_address(entry["opcua"], access.url, "opc.tcp://host:4840")
    policy = entry["security"].choice("security policy", [*SECURITY_POLICIES, "none"]) or SECURITY_POLICIES[0]
    if policy == "none":
        for key in (*_CERTIFICATES, "key_password", "password"):
            if entry[key]:
                entry[key].fail("needs a `security` other than none")
        return OpcUa(access, None)
    own, key_file, server = (_file(entry[key]) for key in _CERTIFICATES)
    if not (own and key_file and server):
        entry.fail("add `certificate`, `private_key` and `server_certificate`, or set `security: none`")
        return OpcUa(access, None)
    return OpcUa(access, OpcUaSecurity(policy, own, key_file, server, _secret(entry["key_password"])))


def _read_sql(entry: Entry, access: Access, timezone: str) -> Sql:
    if bool(entry["table"]) == bool(entry["query"]):
        entry.fail("give either `table` or `query`")
    query = entry["query"].text()
    if query and not all(re.search(rf"(?<![:\w]):{name}(?![:\w])", query) for name in ("start", "end")):
        entry["query"].fail("must use :start and :end, like `WHERE time >= :start AND time < :end`")
    named = entry["columns"]
    named.expect("tag", "value", "status", "order", required=["time"])
    columns = SqlColumns(
        named["time"].text() or "", *(named[key].text() for key in ("tag", "value", "status", "order"))
    )
    if bool(columns.tag) != bool(columns.value):
        named.fail("give both `tag` and `value` for a row to a reading, or neither for a column to a tag")
    if bool(columns.status) != bool(entry["good_status"]):
        entry.fail("`columns.status` and `good_status` go together, since systems disagree on which code is good")
    return Sql(
        access,
        entry.errors.file.resolve().parent,
        entry["table"].text(),
        query,
        columns,
        timezone,
        tuple(item.text() or "" for item in entry["good_status"].items()),
        entry["epoch"].choice("unit", EPOCH_MICROSECONDS),
        _file(entry["ca_file"]),
    )
