import os
import shutil
import socket
import subprocess
import tempfile
import warnings
from pathlib import Path
from types import SimpleNamespace

import pytest
import sqlalchemy as sa

import heatledger
from heatledger.core.periods import HOUR
from heatledger.sources.historians.database import postgres_defaults
from heatledger.sources.historians.faults import Outage
from tests.sources.historians.certificates import write_certificate

PASSWORD = "p@ss/w:rd%41"
LONG = "columns: {time: at, tag: tag, value: v}"


@pytest.fixture(scope="module")
def postgres():
    """A server of the tests' own, or None where PostgreSQL is not installed."""
    initdb = next(Path("/usr/lib/postgresql").glob("*/bin/initdb"), None) or shutil.which("initdb")
    if not initdb:
        warnings.warn("PostgreSQL is not installed: the SQL historian is tested on SQLite alone.", stacklevel=1)
        yield None
        return
    user = "nobody" if os.name == "posix" and os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory() as name, socket.create_server(("127.0.0.1", 0)) as free:
        folder, port = Path(name), free.getsockname()[1]
        free.close()
        certificate, key = write_certificate(folder, "postgres")
        key.chmod(0o600)
        (folder / "password").write_text(PASSWORD)
        for path in [folder, *folder.iterdir()] if user else []:
            shutil.chown(path, user)

        def run(program, *args):
            command = [Path(initdb).with_name(program), "-D", "data", *args]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL, timeout=60)

        run(
            "initdb",
            "-U",
            "reader",
            "--pwfile=password",
            "-A",
            "scram-sha-256",
            "--no-sync",
            "-E",
            "UTF8",
            "--no-locale",
        )
        tls = f"-c ssl=on -c ssl_cert_file={certificate} -c ssl_key_file={key}"
        run("pg_ctl", "start", "-w", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k '' -F -c TimeZone=Asia/Tokyo {tls}")
        try:
            yield SimpleNamespace(port=port, certificate=certificate)
        finally:
            run("pg_ctl", "stop", "-m", "immediate")


@pytest.fixture(params=["postgresql", "sqlite"])
def db(request, postgres, tmp_path, monkeypatch):
    """`db(columns, rows)` fills the table h, and gives the source's key that reaches it."""
    if request.param == "sqlite":
        written = url = f"sqlite:///{tmp_path}/h.db"
    elif postgres is None:
        pytest.skip("PostgreSQL is not installed; SQLite serves")
    else:
        monkeypatch.setenv("DB", PASSWORD)
        written = f"postgresql://reader:${{DB}}@127.0.0.1:{postgres.port}/postgres"
        url = sa.URL.create("postgresql+psycopg", "reader", PASSWORD, "127.0.0.1", postgres.port, "postgres")

    def fill(columns="at timestamp, tag text, v float", rows="('2024-01-01 00:00', 'A', 1)"):
        with sa.create_engine(url, poolclass=sa.NullPool).begin() as connection:
            for statement in ("drop table if exists h", f"create table h ({columns})", f"insert into h values {rows}"):
                connection.exec_driver_sql(statement)
        return f"sql: '{written}'"

    return fill


only_postgres = pytest.mark.parametrize("db", ["postgresql"], indirect=True)


def test_a_long_table_with_statuses(db, fetched):
    keys = db(
        '"DateTime" timestamp, "TagName" text, "Value" float, q int',
        "('2024-07-01 12:00', 'it''s', 1, 0), ('2024-07-02T01:00', 'it''s', 2, 1),"
        "('2024-07-02 02:00', 'it''s', null, 0),"
        "('2024-07-02 03:00', 'it''s', null, 16), ('2024-07-02 04:00', 'it''s', 5, null),"
        "('2024-07-01 12:00', 'B', 9, 0)",
    )
    keys += ", table: h, columns: {time: datetime, tag: TagName, value: Value, status: q}, good_status: 0"
    rows, faults = fetched(keys, "it's", start="2024-07-01")
    assert not faults and list(rows) == ["it's"]
    assert rows["it's"] == [
        ("01 11:00", 1, "good"),
        ("02 00:00", 2, "status 1"),
        ("02 02:00", None, "status 16"),
        ("02 03:00", 5, "status empty"),
    ]


def test_a_wide_table_names_the_column_that_it_lacks(db, fetched):
    keys = db(
        'at date, "F: 1" numeric, "F: 1_q" text, t text, t_q text', "('2024-01-02', 1.5, 'Good', 'Shutdown', 'good')"
    )
    rows, [fault] = fetched(
        f"{keys}, table: h, columns: {{time: at, status: '*_q'}}, good_status: good", "X", "F: 1", "T"
    )
    assert rows == {"F: 1": [("02 00:00", 1.5, "good")], "T": [("02 00:00", None, "Shutdown")]}
    assert fault.column == "X" and "There are: at, F: 1" in str(fault)


def test_a_query_with_epoch_times_and_numbered_tags(db, fetched):
    keys = db("at bigint, tag int, v float", "(1704067200000, 7, 1), (1704153600000, 7, 2), (1704153600000, 8, 3)")
    for source in ("table: h", "query: 'select * from h where at > :start and at <= :end'"):
        assert fetched(f"{keys}, {source}, {LONG}, epoch: ms", "7") == (
            {"7": [("01 00:00", 1, "good"), ("02 00:00", 2, "good")]},
            [],
        )


def test_times_with_an_offset_ignore_every_zone(db, fetched):
    keys = db(
        "at timestamptz, tag text, v float", "('2024-01-01 19:30-05:00', 'A', 1), ('2024-01-02 08:00+09:00', 'A', 2)"
    )
    assert fetched(f"{keys}, table: h, {LONG}", "A")[0] == {"A": [("01 23:00", 2, "good"), ("02 00:30", 1, "good")]}


@pytest.mark.parametrize(("order", "status"), [(", order: id", "good"), ("", "ambiguous time")])
def test_the_hour_that_autumn_repeats(db, fetched, order, status):
    stamps = ["00:30", "01:00", "01:30", "01:00", "01:30", "02:00"]
    rows = ", ".join(f"('2024-10-27 {stamp}', 'A', {n}, {n})" for n, stamp in reversed(list(enumerate(stamps))))
    keys = f"{db('at timestamp, tag text, v float, id int', rows)}, table: h, {LONG[:-1]}{order}}}"
    found = sorted(fetched(keys, "A", start="2024-10-26", days=2, window=5 * HOUR)[0]["A"])
    times = ["26 23:30", "27 00:00", "27 00:30", "27 01:00", "27 01:30", "27 02:00"]
    assert found == list(zip(times, range(6), ["good", *[status] * 4, "good"], strict=True))


def test_a_time_that_spring_skips_is_rejected(db, fetched):
    keys = db(rows="('2024-03-31 01:30', 'A', 1), ('2024-03-31 02:30', 'A', 2)")
    rows, _ = fetched(f"{keys}, table: h, {LONG}", "A", start="2024-03-30")
    assert [row[1:] for row in rows["A"]] == [(1, "skipped time"), (2, "good")]


@pytest.mark.parametrize(
    "source", ["table: absent", "query: 'delete from h where at between :start and :end returning *'"]
)
def test_a_wrong_table_or_a_query_that_writes_is_refused_at_once(db, fetched, waits, source):
    keys = db()
    _, [fault] = fetched(f"{keys}, {source}, {LONG}", "A")
    assert "the database answers" in str(fault) and not waits
    assert fetched(f"{keys}, table: h, {LONG}", "A")[0]


@only_postgres
def test_a_slow_query_times_out_and_is_tried_again(db, fetched, waits):
    query = "select h.* from h, pg_sleep(20) where at between :start and :end"
    _, [fault] = fetched(f"{db()}, query: '{query}', {LONG}, timeout: 0.3 s, retries: 1", "A")
    assert isinstance(fault, Outage) and waits == [1]


@only_postgres
def test_a_wrong_password_is_not_tried_again(db, fetched, waits, monkeypatch):
    monkeypatch.setenv("DB", "wrong")
    assert "authentication failed" in str(fetched(f"{db()}, table: h, {LONG}", "A")[1][0]) and not waits


@only_postgres
def test_tls_is_verified(db, postgres, fetched, tmp_path):
    keys = f"{db()}, table: h, {LONG}, ca_file: "
    assert fetched(f"{keys}'{postgres.certificate}'", "A")[0]
    assert "certificate" in str(fetched(f"{keys}'{write_certificate(tmp_path, 'other')[0]}'", "A")[1][0])


def test_another_machine_needs_verified_tls_by_default(write_plant):
    plant = write_plant(f"sources: [{{name: h, from: 2024-01-01, sql: 'postgresql://db.invalid/h', table: h, {LONG}}}]")
    settings = heatledger.load_plant(plant).sources[0].settings
    assert postgres_defaults(sa.make_url(settings.access.url), settings)["sslmode"] == "verify-full"
