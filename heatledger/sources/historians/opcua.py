"""Raw history of OPC UA variables, through asyncua."""

import asyncio
import threading
from collections.abc import Coroutine, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from asyncua import ua
from asyncua.client.client import Client
from asyncua.common.node import Node
from asyncua.crypto import security_policies, uacrypto
from asyncua.ua.status_codes import StatusCodes
from asyncua.ua.uaerrors._base import UaError, UaStatusCodeError, UaStringParsingError
from cryptography import x509

from heatledger.core.periods import SECOND, to_local, to_time
from heatledger.core.readings import Readings
from heatledger.sources.historians.faults import Fault, Outage, patiently
from heatledger.sources.historians.settings import OpcUa, OpcUaSecurity
from heatledger.sources.historians.values import Collector

T = TypeVar("T")

_MOST_IDLE_PAGES = 1000  # a page may be empty and still continue, but not for ever
_CODE = 0xFFFF0000  # the low bits of a status only add detail
# Parts of the names of statuses: those that refuse the client, and those that concern the link and not a node.
_REFUSING = ("Certificate", "Security", "Identity", "UserAccess", "UserSignature")
_PASSING = ("Session", "Channel", "Connect", "Timeout", "Server", "Communication", "TooMany", "Shutdown", "Resource")


class OpcUaHistorian:
    reads_many = False

    def __init__(self, settings: OpcUa) -> None:
        self._settings = settings
        self.units: dict[str, str] = {}
        self._client: Client | None = None
        # A loop in its own thread keeps the session alive between windows, and leaves a notebook's loop alone.
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._wait(self._disconnect())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def read(self, columns: Sequence[str], start: int, end: int) -> list[Readings]:
        return patiently(
            lambda: [self._wait(self._read(column, start, end)) for column in columns], self._settings.access.retries
        )

    def _wait(self, work: Coroutine[Any, Any, T]) -> T:
        return asyncio.run_coroutine_threadsafe(work, self._loop).result()

    async def _read(self, column: str, start: int, end: int) -> Readings:
        connected = False
        try:
            client = self._client or await self._connect()
            connected = True
            return await _history(await _node(client, column), column, start, end)
        except UaStatusCodeError as error:
            name = ua.StatusCode(ua.UInt32(error.code & _CODE)).name
            if connected and not any(part in name for part in _PASSING):
                raise Fault(f"the server answers {name}.", column) from None
            await self._disconnect()
            if any(part in name for part in _REFUSING):
                raise Fault(f"the server answers {name}. Check `security`, the certificates and the user.") from None
            raise Outage(f"the server answers {name}.") from None
        except (OSError, UaError) as error:
            await self._disconnect()
            if isinstance(error, UaError) and any(word in str(error) for word in ("certificate", "endpoints")):
                raise Fault("the server does not match `security` or `server_certificate`.") from None
            hint = "" if connected or not self._settings.security else " A wrong certificate can look like this."
            raise Outage(f"the connection failed: {str(error).rstrip('.') or 'no answer in time'}.{hint}") from None

    async def _connect(self) -> Client:
        access = self._settings.access
        # The watchdog's interval is also its patience, and a server that searches its archive is slow to answer.
        client = Client(access.url, timeout=access.timeout, watchdog_intervall=access.timeout)
        client.name = client.description = "Heatledger"
        if self._settings.security:
            await _secure(client, self._settings.security)
        if access.user:
            client.set_user(access.user)
            client.set_password(access.password or "")
        await client.connect()
        self._client = client
        return client

    async def _disconnect(self) -> None:
        client, self._client = self._client, None
        if client:
            with suppress(Exception):  # the link may be gone already
                await asyncio.wait_for(client.disconnect(), self._settings.access.timeout)
            client.disconnect_socket()


async def _secure(client: Client, security: OpcUaSecurity) -> None:
    """Given the server's certificate, asyncua encrypts for that one alone and refuses any other."""
    try:
        own = await uacrypto.load_certificate(security.certificate)
        names = own.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
        client.application_uri = names.get_values_for_type(x509.UniformResourceIdentifier)[0]
    except (OSError, ValueError, IndexError, x509.ExtensionNotFound):
        raise Fault("`certificate` must be a .pem or .der certificate that holds an application URI.") from None
    try:
        await client.set_security(
            getattr(security_policies, f"SecurityPolicy{security.policy}"),
            str(security.certificate),
            str(security.private_key),
            security.key_password,
            str(security.server_certificate),
            ua.MessageSecurityMode.SignAndEncrypt,
        )
    except (OSError, ValueError, TypeError) as error:
        raise Fault(f"`private_key` or `server_certificate` cannot be read: {error}") from None


async def _node(client: Client, column: str) -> Node:
    text = column
    try:
        if column.startswith("nsu="):  # a namespace's number may change when the server restarts; its URI does not
            uri, _, identifier = column.removeprefix("nsu=").partition(";")
            text = f"ns={await client.get_namespace_index(uri)};{identifier}"
        node = client.get_node(ua.NodeId.from_string(text))
    except (ValueError, UaStringParsingError):
        raise Fault("not a node id of this server. Write it like ns=2;s=Boiler.Flow.", column) from None
    await node.read_node_class()  # some servers give an unknown node an empty history, but none gives it a class
    return node


async def _history(node: Node, column: str, start: int, end: int) -> Readings:
    details = ua.ReadRawModifiedDetails()
    details.IsReadModified = details.ReturnBounds = False
    details.StartTime, details.EndTime = to_local(start, "UTC"), to_local(end + SECOND, "UTC")
    details.NumValuesPerNode = ua.UInt32(0)  # with any other count, some servers stop there and offer no continuation
    found, continuation, latest, idle = Collector(column), None, start - 1, 0
    while idle < _MOST_IDLE_PAGES:
        page: Any = await node.history_read(details, continuation)
        if page.StatusCode.value & _CODE == StatusCodes.BadNoData:
            return found.readings()
        page.StatusCode.check()
        idle += 1
        for item in getattr(page.HistoryData, "DataValues", None) or []:
            if (moment := item.SourceTimestamp or item.ServerTimestamp) is None:
                raise Fault("the server gives values with no time.", column)
            status = ua.StatusCode(ua.UInt32(item.StatusCode.value & _CODE if item.StatusCode else 0))
            found.add(
                time := to_time(moment), item.Value and item.Value.Value, None if status.is_good() else status.name
            )
            if time > latest:
                latest, idle = time, 0
        if not (continuation := page.ContinuationPoint):
            return found.readings()
    raise Fault("the server's pages do not advance.", column)
