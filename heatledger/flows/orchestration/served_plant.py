"""One plant under `heatledger serve`. Each run is a process, which reads the plant file anew and fails alone."""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from textwrap import indent
from typing import IO
from uuid import UUID

from prefect.client.orchestration import SyncPrefectClient
from prefect.exceptions import ObjectNotFound
from prefect.states import Crashed, Failed

from heatledger.core.errors import InputError
from heatledger.flows.orchestration.deployments import REPORT, Due, catch_up, claim_due, crons_of, deploy, name_of
from heatledger.plant.load import load_plant
from heatledger.plant.model import Plant

STOP_WAIT_S = 30
_MESSAGE_CHARACTERS = 2000


@dataclass
class _Run:
    due: Due
    process: subprocess.Popen[bytes]
    output: IO[bytes]
    errors: IO[bytes]


class ServedPlant:
    """`command` is `heatledger run`."""

    def __init__(self, file: Path, command: Sequence[str], say: Callable[[str], None]) -> None:
        self.file, self.command, self.name = file, command, name_of(file)
        self.say: Callable[[str], None] = lambda text: say(f"{self.name}: {text}")
        self.plant: Plant | None = None  # as it last loaded without mistakes
        self.run: _Run | None = None
        self._content: bytes | None = None
        self._deployed: tuple[object, ...] = ()
        self._deployments: dict[str, UUID] = {}

    def reload(self) -> str | None:
        """Follow a change to the plant file. Returns its mistakes, once for each version of it."""
        content = b""
        with suppress(OSError):
            content = self.file.read_bytes()
        if content != self._content:
            self._content = content
            try:
                self.plant = load_plant(self.file)
            except InputError as error:
                return str(error)
        return None

    def attend(self, client: SyncPrefectClient, environment: dict[str, str], may_start: bool) -> None:
        if mistakes := self.reload():
            self.say(f"the plant file has mistakes, and its runs fail until they are mended:\n{indent(mistakes, '  ')}")
        if self.run and self.run.process.poll() is not None:
            self._finish(client, stopped=False)
        if self.plant is None:
            return
        if (wanted := (self.plant.name, self.plant.timezone, self.plant.schedule)) != self._deployed:
            self._deployments = deploy(client, self.plant)
            if not self._deployed and not self.run:
                catch_up(client, self.plant, self._deployments)
            self._deployed = wanted
            times = ", ".join(
                f'{kind} "{cron}"' if cron else f"{kind} off" for kind, cron in crons_of(self.plant).items()
            )
            self.say(f"scheduled in {self.plant.timezone}: {times}.")
        if may_start and not self.run and (due := claim_due(client, self._deployments)):
            self._start(due, environment)

    def forget_deployments(self) -> None:
        """A server that comes back may have lost them, and has scheduled nothing meanwhile."""
        self._deployed = ()

    def _start(self, due: Due, environment: dict[str, str]) -> None:
        command = [*self.command, str(self.file), "--flow-run", str(due.flow_run)]
        command += ["--monthly-notice"] if due.kind == REPORT else []
        output, errors = tempfile.TemporaryFile(), tempfile.TemporaryFile()  # noqa: SIM115
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, env=environment)
        self.run = _Run(due, process, output, errors)
        self.say(f"{due.kind} started" + (f", also for {due.skipped} other due run(s)." if due.skipped else "."))

    def _finish(self, client: SyncPrefectClient, stopped: bool) -> None:
        assert self.run is not None
        run, self.run = self.run, None
        status, output, errors = run.process.returncode, _text(run.output), _text(run.errors)
        ending = "done" if not status else "stopped" if stopped else f"failed with status {status}"
        self.say(f"{run.due.kind} {ending}.\n{indent(output + errors, '  ')}".rstrip())
        if status:  # it may have ended before its flow began, or have published without one of its inputs
            state = Failed if status in (1, 2) and not stopped else Crashed
            with suppress(ObjectNotFound):
                message = errors[-_MESSAGE_CHARACTERS:].strip() or f"The run {ending}."
                client.set_flow_run_state(run.due.flow_run, state(message=message), force=True)

    def interrupt(self) -> None:
        if self.run:
            self.run.process.terminate()

    def stop(self, client: SyncPrefectClient) -> None:
        """Wait for an interrupted run. The next start catches up on it."""
        if self.run:
            try:
                self.run.process.wait(STOP_WAIT_S)
            except subprocess.TimeoutExpired:
                self.run.process.kill()
                self.run.process.wait()
            self._finish(client, stopped=True)


def _text(file: IO[bytes]) -> str:
    with file:
        file.seek(0)
        return file.read().decode(errors="replace")
