"""`heatledger serve` on the real Prefect server that it starts."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from itertools import islice
from zoneinfo import ZoneInfo

import httpx
import psutil
import pytest
from cronsim import CronSim

import heatledger
from tests.flows.receivers import SECRET, free_port, holds_secret, web_hook
from tests.flows.toy_run import environment, history

OFTEN = "*/4 * * * * *"


class Service:
    def __init__(self, process, log):
        self.process, self.log = process, log

    def wait_for(self, text):
        deadline = time.monotonic() + 240
        while text not in self.log.read_text():
            assert self.process.poll() is None and time.monotonic() < deadline, self.log.read_text()
            time.sleep(0.1)


@contextmanager
def serving(log, env, *arguments):
    """On leaving, it must stop on SIGTERM and take all its processes with it."""
    command = [sys.executable, "-m", "heatledger.cli.app", "serve", *map(str, arguments)]
    with log.open("w") as output, subprocess.Popen(command, env=env, stdout=output, stderr=output) as process:
        try:
            yield Service(process, log)
            children = psutil.Process(process.pid).children()
        finally:
            process.terminate()
            process.wait(90)
    assert process.returncode == 0 and "Traceback" not in log.read_text(), log.read_text()
    assert not [child for child in children if child.is_running()]


@pytest.mark.slow
def test_schedules_fire_fail_alone_and_catch_up_with_one_run(tmp_path, csv_of):
    home, port = tmp_path / "prefect", free_port()
    good, bad = tmp_path / "mill.yaml", tmp_path / "empty.yaml"
    head = "timezone: Asia/Tokyo\ntags: {T: {unit: degC}}\n"
    mill = head + "name: Mill\nsources: [path: a.csv]\nnotify: ['${HOOK}']\nschedule: {report: '%s', watch: '%s'}"
    good.write_text(mill % ("off", "off"))
    bad.write_text(head + f"sources: [path: none.csv]\nschedule: {{report: off, watch: '{OFTEN}'}}")
    (tmp_path / "a.csv").write_text(csv_of("2024-01-01", 360, T=range(40)))
    states = "SELECT r.state_type FROM flow_run r JOIN deployment d ON d.id = deployment_id WHERE d.name LIKE '%s'"

    with web_hook() as hook:
        env = environment(home, HOOK=hook.url)
        with serving(tmp_path / "first.log", env, good, bad, "--port", port) as service:
            service.wait_for("report off, watch off")
            good.write_text(mill % ("off", OFTEN))
            service.wait_for("watch failed with status 2")
            bad.write_text(bad.read_text().replace(OFTEN, "off"))
            service.wait_for("watch done")
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False, follow_redirects=True) as client:
                assert "<html" in client.get("/", headers={"Accept": "text/html"}).text
                assert client.get("/api/admin/settings").json()["server"]["analytics_enabled"] is False
        assert ("COMPLETED",) in history(home, states % "mill-% watch")
        assert ("FAILED",) in history(home, states % "empty-% watch")
        assert not history(home, "SELECT 1 FROM flow_run WHERE state_type IN ('RUNNING', 'PENDING')")
        assert (tmp_path / "mill.ledger/reports/index.html").exists() and hook.take() == []

        # Several times pass while it is down, in the plant's zone, and none comes again before next year.
        missed = datetime.now(ZoneInfo("Asia/Tokyo")) + timedelta(seconds=1)
        cron = (
            f"{missed.second}-{min(missed.second + 2, 59)} {missed.minute} {missed.hour} {missed.day} {missed.month} *"
        )
        good.write_text(mill % (cron, cron))
        time.sleep(3)
        with serving(tmp_path / "second.log", env, good, "--port", port) as service:
            service.wait_for("report done")
            time.sleep(3)
        assert service.log.read_text().count(" started") == 1
        assert [subject[:17] for subject in hook.take()] == ["Mill: report for "]

    [(parameters,)] = history(home, "SELECT parameters FROM flow_run WHERE name LIKE 'catch-up-%'")
    assert json.loads(parameters)["plant_file"] == str(good)
    assert SECRET not in service.log.read_text() and not holds_secret(tmp_path)


@pytest.mark.parametrize(
    "cron", ["0 7 1 * *", "30 6 * * MON-FRI", "0 7 1 * 1", "0 7 */2 * 1", "0 7 L * *", "0 7 * * 5L", "5 0 7 * * 1#2"]
)
def test_prefect_reads_a_schedule_as_check_does(cron, tmp_path, monkeypatch):
    monkeypatch.setenv("PREFECT_HOME", str(tmp_path))
    from heatledger.flows.orchestration.deployments import as_prefect

    # isort: split
    from prefect._vendor.croniter import croniter

    start, schedule = datetime(2024, 1, 1, tzinfo=UTC), as_prefect(cron, "UTC")
    times = croniter(schedule.cron, start, day_or=schedule.day_or)
    assert [times.get_next(datetime) for _ in range(20)] == list(islice(CronSim(cron, start), 20))


@pytest.mark.parametrize("cron", ["0 25 * * *", "daily", "0 7 31 2 *", "0 7 LW * *"])
def test_a_wrong_schedule_is_a_mistake(write_plant, cron):
    with pytest.raises(heatledger.InputError, match=r":1: schedule.watch: .* is no cron schedule"):
        heatledger.load_plant(write_plant(f"schedule: {{watch: '{cron}'}}"))
