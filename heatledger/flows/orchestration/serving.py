"""`heatledger serve`: Prefect's server keeps the schedule, and this loop starts the runs that it says are due."""

from heatledger.flows.orchestration.offline import NO_TELEMETRY, loopback_without_proxy

# isort: split
import os
import signal
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

import httpx
from prefect import get_client
from prefect.client.orchestration import SyncPrefectClient
from prefect.settings import get_current_settings, temporary_settings

from heatledger.core.errors import InputError
from heatledger.flows.orchestration.served_plant import ServedPlant
from heatledger.flows.orchestration.server import reason_of, require_answer, without_password
from heatledger.flows.orchestration.standalone import standalone_server

POLL_S = 2.0
RUNS_AT_ONCE = 4


def serve_plants(files: Sequence[Path], port: int, command: Sequence[str], say: Callable[[str], None]) -> None:
    """Return on Ctrl-C or SIGTERM. `command` is `heatledger run`."""
    plants = [ServedPlant(file, command, say) for file in dict.fromkeys(file.resolve() for file in files)]
    mistakes = [found for plant in plants if (found := plant.reload())]
    if len(mistakes) == len(plants):
        raise InputError("\n".join(mistakes))
    for found in mistakes:
        say(f"{found}\nThis plant is served once its file is mended.")
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        stack.callback(signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, signal.default_int_handler))
        stack.enter_context(loopback_without_proxy())
        stack.enter_context(temporary_settings({**NO_TELEMETRY, "client.max_retries": 1}))
        url, check = _server(stack, port, say)
        client = stack.enter_context(get_client(sync_client=True))
        stack.callback(_stop, plants, client)
        environment = {**os.environ, "PREFECT_API_URL": url}
        troubles: dict[str, str] = {}
        signals: list[int] = []  # from here on a signal only asks, so that no run is left half claimed
        for number in (signal.SIGINT, signal.SIGTERM):
            stack.callback(signal.signal, number, signal.signal(number, lambda got, frame: signals.append(got)))
        while not signals:
            check()
            for plant in plants:
                _attend(plant, client, environment, sum(bool(each.run) for each in plants) < RUNS_AT_ONCE, troubles)
            time.sleep(POLL_S)
    say("Stopped.")


def _server(stack: ExitStack, port: int, say: Callable[[str], None]) -> tuple[str, Callable[[], None]]:
    if url := get_current_settings().api.url:
        require_answer(url)
        say(f"Using the Prefect server at {without_password(url)}.")
        return url, lambda: None
    say("Starting Prefect's server.")
    address, check = stack.enter_context(standalone_server(port))
    stack.enter_context(temporary_settings({"api.url": f"{address}/api"}))
    require_answer(f"{address}/api")
    say(f"Schedules and runs are shown at {address}.")
    return f"{address}/api", check


def _attend(
    plant: ServedPlant, client: SyncPrefectClient, environment: dict[str, str], may_start: bool, said: dict[str, str]
) -> None:
    """Whatever goes wrong with one plant or with the server, the loop goes on. Each trouble is told once."""
    try:
        plant.attend(client, environment, may_start)
    except Exception as error:
        plant.forget_deployments()
        what = "the Prefect server cannot be used" if isinstance(error, httpx.HTTPError) else "cannot be scheduled"
        if said.get(plant.name) != what:
            plant.say(f"{what}: {reason_of(error)}. Trying again.")
        said[plant.name] = what
    else:
        said.pop(plant.name, None)


def _stop(plants: Sequence[ServedPlant], client: SyncPrefectClient) -> None:
    for plant in plants:
        plant.interrupt()
    for plant in plants:
        with suppress(httpx.HTTPError):
            plant.stop(client)
