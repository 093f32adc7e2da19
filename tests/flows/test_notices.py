import json
import logging
from datetime import date, timedelta

import pytest
from typer.testing import CliRunner

import heatledger
from heatledger.cli.app import app
from heatledger.core.periods import start_of
from heatledger.notifications import outbox
from tests.flows.receivers import SECRET, free_port, holds_secret, mail_server, web_hook

PLANT = """
    name: Mill
    tags: {T: {unit: degC}}
    alerts: {cold: {watch: T.mean, below: 50 degC}}
    notify: ["${HOOK}"]
"""
BOTH = PLANT.replace('"${HOOK}"', '"${HOOK}", "${MAIL}"')
OPENED, RECOVERED, PASSED = "Mill: alert cold", "Mill: cold has recovered", "Mill: cold came and went"


@pytest.fixture(autouse=True)
def hook(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with web_hook() as hook:
        monkeypatch.setenv("HOOK", hook.url)
        yield hook


@pytest.fixture
def mail(monkeypatch):
    with mail_server() as box:
        monkeypatch.setenv("MAIL", box.url)
        yield box


@pytest.fixture
def days(csv_of):
    """An export that starts so many days into 2024, from pairs of a temperature and its number of days."""

    def write(first, *levels):
        values = [level for level, count in levels for _ in range(4 * count)]
        return csv_of(str(date(2024, 1, 1) + timedelta(first)), 360, T=values)

    return write


def edit(ran, old, new):
    ran.file.write_text(ran.file.read_text().replace(old, new))
    return ran.again()


def files_of(ran):
    return {file: file.stat().st_mtime_ns for file in ran.summary.store.rglob("*.*") if file.name != ".lock"}


def test_an_alert_and_its_recovery_get_one_notice_each_and_history_none(ledger, hook, days):
    ran = ledger(PLANT, a=days(0, (60, 10), (40, 5), (60, 10), (40, 5)))
    assert "below its limit of 50 °C, since 26 Jan 2024" in hook.got[0]["message"]
    assert hook.take() == [OPENED] == [notice.subject for notice in ran.summary.notices]
    before = files_of(ran)
    assert files_of(ran.again()) == before
    ran.again(b=days(30, (41, 3)))
    assert hook.take() == []
    ran.again(c=days(33, (60, 6))).again()
    assert hook.take() == [RECOVERED]
    assert ran.rows("select rule, event from notices where sent is not null") == [
        ("cold", "opened"),
        ("cold", "recovered"),
    ]


def test_only_a_recent_alert_between_two_runs_is_told_and_old_years_are_not(ledger, hook, days):
    ran = ledger(PLANT, a=days(0, (60, 10)))
    ran.again(b=days(10, (40, 5), (60, 60), (40, 5), (60, 10))).again()
    assert hook.take() == [PASSED]
    ran.again(old=days(-30, (60, 10), (40, 5), (60, 15)))
    assert hook.take() == []
    assert len(ran.rows("from alerts")) == 3


def test_a_year_loaded_after_the_last_is_history(ledger, hook, days):
    ran = ledger(PLANT, a=days(0, (60, 10))).again(b=days(10, (60, 340), (40, 5), (60, 10)))
    assert (len(ran.rows("from alerts")), hook.take()) == (1, [])


def test_recovery_and_a_new_alert_in_one_export_are_both_told(ledger, hook, days):
    ledger(PLANT, a=days(0, (60, 10), (40, 5))).again(b=days(15, (60, 6), (40, 5), (60, 6), (40, 5)))
    assert hook.take() == [OPENED, RECOVERED, PASSED, OPENED]


def test_shifted_dates_send_nothing_and_a_raised_alert_is_withdrawn(ledger, hook, days):
    ran = ledger(PLANT, a=days(0, (60, 10), (48, 5), (40, 5), (48, 5), (40, 5)))
    assert hook.take() == [OPENED]
    assert len(edit(ran, "50 degC", "45 degC").rows("from alerts")) == 2
    edit(ran, "45 degC", "55 degC")
    assert hook.take() == []
    edit(ran, "55 degC", "30 degC").again()
    assert hook.take() == ["Mill: cold is no longer open"]


def test_a_removed_rule_sends_nothing_even_if_its_notice_was_waiting(ledger, hook, days):
    hook.status = 500
    ran = ledger(PLANT, a=days(0, (60, 10), (40, 5)))
    hook.status = 200
    edit(ran, "alerts:", "# alerts:")
    assert (hook.take(), ran.rows("from notices")) == ([], [])


def test_a_failed_delivery_warns_and_is_tried_again_for_that_destination_alone(ledger, hook, mail, days, caplog):
    caplog.set_level(logging.DEBUG)
    caplog.set_level(logging.CRITICAL, "mail.log")  # the test's own server
    caplog.handler.setLevel(logging.DEBUG)
    hook.status = 503
    ran = ledger(BOTH, a=days(0, (60, 10), (40, 5)))
    [warning] = [note for note in ran.summary.notes if note.subject == "notify[1]"]
    assert (warning.level, "HTTP status 503" in warning.message) == ("warning", True)
    hook.status = 200
    assert not ran.again().summary.changed
    assert (hook.take(), [message["Subject"] for message in mail.got]) == ([OPENED], [OPENED])
    assert not [note for note in ran.summary.notes if note.subject.startswith("notify")]
    assert SECRET not in caplog.text + warning.message + repr(heatledger.load_plant(ran.file).notify)
    assert not holds_secret(ran.file.parent)


def test_an_alert_that_closed_while_its_notice_waited_is_told_as_past(ledger, hook, days):
    hook.status = 500
    ran = ledger(PLANT, a=days(0, (60, 10), (40, 5)))
    hook.status = 200
    ran.again(b=days(15, (60, 6))).again()
    assert hook.take() == [PASSED]


def test_a_kill_after_sending_repeats_that_notice_alone(ledger, hook, days, monkeypatch):
    ran, deliver = ledger(PLANT, a=days(0, (60, 10), (40, 5))), outbox.deliver

    def killed(destination, notice):
        deliver(destination, notice)
        if notice.event == "passed":
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(outbox, "deliver", killed)
        ran.again(b=days(15, (60, 6), (40, 5), (60, 6), (40, 5)))
    ran.again()
    assert hook.take() == [OPENED, RECOVERED, PASSED, PASSED, OPENED]


def test_a_users_text_stays_text_in_a_mail(ledger, mail, days):
    text = BOTH.replace("name: Mill", r'name: "Mühle\r\nBcc: x@plant.example"').replace("cold:", '"<b>cold":')
    ledger(text, a=days(0, (60, 10), (40, 5)))
    [message] = mail.got
    assert (message["Subject"], message["Bcc"]) == ("Mühle Bcc: x@plant.example: alert <b>cold", None)
    assert "<b>cold" in message.get_content()
    assert message.get_content_type() == "text/plain"


def test_the_monthly_notice_goes_once_a_month(ledger, hook, days, monkeypatch):
    ran = ledger(PLANT, a=days(0, (60, 32)))
    for day in (date(2024, 2, 1), date(2024, 2, 2), date(2024, 3, 1)):
        monkeypatch.setattr("heatledger.ingest.silence.now", lambda day=day: start_of(day, "UTC"))
        heatledger.run(ran.file, direct=True, monthly_notice=True)
    january, february = (notice["message"] for notice in hook.got)
    assert hook.take() == ["Mill: report for 2024-01", "Mill: report for 2024-02"]
    assert "T.mean: 60.0 °C\n" in january and str(ran.summary.report) in january
    assert "of the month measured" in february


ATTACHING = PLANT.replace('"${HOOK}"', '"${HOOK}", {url: "${MAIL}", attach_pdf: true}')


def run_monthly(ran, monkeypatch, day):
    monkeypatch.setattr("heatledger.ingest.silence.now", lambda: start_of(day, "UTC"))
    return heatledger.run(ran.file, direct=True, monthly_notice=True)


def attached(message):
    return [(part.get_filename(), part.get_content_type(), part.get_content()) for part in message.iter_attachments()]


def pdf_in_store(ran, name):
    return name, "application/pdf", ran.summary.report.with_name(name).read_bytes()


def test_the_months_pdf_goes_with_the_monthly_notice_and_only_where_asked(
    rendered_ledger, hook, mail, days, monkeypatch
):
    ran = rendered_ledger(ATTACHING, a=days(0, (60, 30), (40, 5)))
    run_monthly(ran, monkeypatch, date(2024, 2, 6))
    alert, report = mail.got
    assert (attached(alert), attached(report)) == ([], [pdf_in_store(ran, "2024-01.pdf")])
    assert "T.mean" in report.get_body(("plain",)).get_content()
    assert [notice["attachments"] for notice in hook.got] == [[], []]


def test_a_notice_tried_again_gets_its_own_months_pdf_and_figures_as_they_are_then(
    rendered_ledger, mail, days, monkeypatch
):
    ran = rendered_ledger(ATTACHING, a=days(0, (60, 15)))
    mail.answer = "451 Try later"
    assert "SMTP status 451" in run_monthly(ran, monkeypatch, date(2024, 2, 1)).notes[0].message
    early = pdf_in_store(ran, "2024-01.pdf")
    mail.answer = "250 OK"
    monkeypatch.setattr("heatledger.ingest.silence.now", lambda: start_of(date(2024, 3, 2), "UTC"))
    ran.again(b=days(15, (60, 46)))
    [report] = mail.got
    assert attached(report) == [pdf_in_store(ran, "2024-01.pdf")] != [early]
    assert "of the month measured" not in report.get_body(("plain",)).get_content()


def test_a_month_without_a_report_gets_its_notice_and_no_other_months_pdf(ledger, mail, days, monkeypatch):
    run_monthly(ledger(ATTACHING, a=days(0, (60, 20))), monkeypatch, date(2024, 4, 1))
    assert [(message["Subject"], attached(message)) for message in mail.got] == [("Mill: report for 2024-03", [])]


def test_a_service_that_takes_no_attachments_still_gets_the_notice(ledger, hook, days, monkeypatch):
    monkeypatch.setenv("HOOK", f"gotify://127.0.0.1:{hook.server_port}/{SECRET}")
    ran = ledger(PLANT.replace('"${HOOK}"', '{url: "${HOOK}", attach_pdf: true}'), a=days(0, (60, 32)))
    run_monthly(ran, monkeypatch, date(2024, 2, 2))
    assert hook.take() == ["Mill: report for 2024-01"]


def test_a_pdf_that_cannot_be_made_holds_back_its_notice_and_no_alert(ledger, mail, days, monkeypatch):
    ran = ledger(ATTACHING, a=days(0, (60, 32)))
    with monkeypatch.context() as patch:
        patch.setattr(outbox, "pdf_of", lambda *_: 1 / 0)
        assert "PDF could not be made" in run_monthly(ran, monkeypatch, date(2024, 2, 2)).notes[0].message
        ran.again(b=days(32, (40, 5)))
    ran.again()
    assert [(message["Subject"], len(attached(message))) for message in mail.got] == [
        (OPENED, 0),
        ("Mill: report for 2024-01", 1),
    ]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{attach_pdf: true}", "give a URL"),
        (f'{{"json://127.0.0.1/{SECRET}", attach_pdf: true}}', "give a URL"),
        ('{url: "${HOOK}", attach: true}', "`attach_pdf`"),
        (f'{{url: "${{HOOK}}", attach_pdf: {SECRET}}}', "attach_pdf: must be true or false"),
    ],
)
def test_a_mistaken_destination_is_named_and_not_quoted(write_plant, entry, message):
    with pytest.raises(heatledger.InputError, match=rf":4: notify\[1\].*{message}") as error:
        heatledger.load_plant(write_plant(PLANT.replace('"${HOOK}"', entry)))
    assert SECRET not in str(error.value)


@pytest.mark.parametrize(
    ("url", "message"),
    [(f"nothing://ana:{SECRET}@127.0.0.1", "not a URL"), (f"mailto://:{SECRET}@", "not a URL"), ("", "is empty")],
)
def test_a_bad_url_is_named_by_its_place_and_not_quoted(write_plant, monkeypatch, caplog, url, message):
    caplog.set_level(logging.DEBUG)
    monkeypatch.setenv("HOOK", url)
    with pytest.raises(heatledger.InputError, match=rf":4: notify\[1\]: {message}") as error:
        heatledger.load_plant(write_plant(PLANT))
    assert SECRET not in str(error.value) + caplog.text


def test_an_unset_variable_is_a_mistake(write_plant, monkeypatch):
    monkeypatch.delenv("HOOK")
    with pytest.raises(heatledger.InputError, match="no variable HOOK"):
        heatledger.load_plant(write_plant(PLANT))


def test_commands_name_alerts_and_notices(write_plant, days):
    file = write_plant(PLANT)
    (file.parent / "a.csv").write_text(days(0, (60, 10), (40, 5), (60, 10), (40, 5)))

    def command(name, *options):
        return CliRunner().invoke(app, [name, str(file), *options], catch_exceptions=False).stdout

    summary = command("run", "--direct")
    assert "Open alert cold: T.mean is 40 degC" in summary and f": {OPENED}\n" in summary
    assert [row["closed"] for row in json.loads(command("alerts", "--format", "json"))] == ["2024-01-17", None]
    assert len(command("alerts", "--open", "--format", "csv").splitlines()) == 2
    assert command("alerts", "--open").splitlines()[2].split()[:3] == ["cold", "2024-01-27", "open"]
    assert not holds_secret(file.parent)


def test_a_test_notice_says_how_each_destination_fared(write_plant, hook, mail):
    urls = [hook.url, mail.url, mail.url.replace(SECRET, "wrong"), f"json://127.0.0.1:{free_port()}/{SECRET}"]
    file = write_plant(PLANT.replace('["${HOOK}"]', json.dumps(urls)))
    result = CliRunner().invoke(app, ["alerts", str(file), "--test"])
    assert [line.partition("): ")[2] for line in result.stdout.splitlines()] == [
        "delivered.",
        "delivered.",
        "failed: it refused the login with SMTP status 535.",
        "failed: no connection could be made.",
    ]
    assert "2 of 4" in str(result.exception)
    assert hook.take() == [mail.got[0]["Subject"]] == ["Mill: test notice"]
