"""SQL over published states: in memory for `heatledger sql`, and as the file `ledger.duckdb` for other clients."""

import glob
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

import duckdb

from heatledger.core.errors import HeatledgerError, InputError
from heatledger.core.tables import READINGS, RECEIVED, RESULTS, Table
from heatledger.store.atomic import replacing
from heatledger.store.database_files import blank_states
from heatledger.store.integrity import DamagedStore
from heatledger.store.manifest import Manifest, published_manifest
from heatledger.store.paths import BLANKS_FOLDER, DATABASE, DATABASE_STAMP
from heatledger.store.space import lack_of_room
from heatledger.store.views import BLANKS, LOST, Views, failing, literal, write_blank

_OLDEST_CLIENT = "v1.0.0"
_OVER_FILES = (READINGS, RECEIVED)  # too large to copy into ledger.duckdb
_TABLES = (*RESULTS, *_OVER_FILES)
_PLANT_COLUMN = {"plant": ("VARCHAR", "The plant that the row belongs to.")}
# Words by which a query may reach a table that it does not spell out: its rows, its description, or its name.
_READS_ANY = re.compile(r"query|query_table|json_execute_serialized_sql")
_DESCRIBES_ANY = re.compile(r"information_schema|(duckdb|pg|sqlite|pragma)_\w+")
_LISTS_ALL = re.compile(r"show|describe|pragma|tables")


def _connect() -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(config={"autoinstall_known_extensions": False, "autoload_known_extensions": False})
    return connection.execute("SET enable_progress_bar = false")


def _comments(table: Table, kind: str) -> list[str]:
    columns = (f'COMMENT ON COLUMN {table.name}."{n}" IS {literal(text)}' for n, (_, text) in table.columns.items())
    return [f"COMMENT ON {kind} {table.name} IS {literal(table.comment)}", *columns]


def write_database(store: Path, manifest: Manifest) -> None:
    """Build the file beside the old one and swap it in. The old one is never opened: a client may hold its lock."""
    store = store.resolve()
    sound = [name for name, state in blank_states(store).items() if state is None]
    with replacing(store / DATABASE) as draft, _connect() as connection:
        for table in (table for table in BLANKS if table.name not in sound):
            with replacing(store / BLANKS_FOLDER / table.name) as blank:
                write_blank(connection, table, blank, padded=True)
        connection.execute(f"ATTACH {literal(str(draft))} AS ledger (TYPE duckdb, STORAGE_VERSION '{_OLDEST_CLIENT}')")
        connection.execute("USE ledger; BEGIN")
        views = Views(connection, store, manifest, store / BLANKS_FOLDER, padded=True)
        for table in _TABLES:
            kind = "VIEW" if table in _OVER_FILES else "TABLE"
            script = [f"CREATE {kind} {table.name} AS {views.query_of(table)}", *_comments(table, kind)]
            connection.execute(";".join(script))
        connection.execute("COMMIT; USE memory; DETACH ledger")
        # A client that died while writing leaves a log, which DuckDB would replay into the new file.
        (store / f"{DATABASE}.wal").unlink(missing_ok=True)


def unsound_database_files(store: Path) -> dict[str, str]:
    """The state of each file of the database that is "missing" or "damaged", by its path in the store.

    DuckDB checks each block that it reads. It reads a copy, since a SQL client may hold the file itself.
    """
    states = {f"{BLANKS_FOLDER}/{name}": state for name, state in blank_states(store).items() if state}
    with tempfile.TemporaryDirectory() as folder:
        try:
            copy = shutil.copyfile(store / DATABASE, Path(folder, DATABASE))
            with duckdb.connect(copy, read_only=True, config={"autoinstall_known_extensions": False}) as client:
                for (table,) in client.execute("SELECT table_name FROM duckdb_tables()").fetchall():
                    client.table(f'"{table}"').aggregate("max(hash(COLUMNS(*)))").fetchall()
        except FileNotFoundError:
            if (store / DATABASE_STAMP).exists():
                states[DATABASE] = "missing"
        except PermissionError:
            pass  # Windows lets no one read what a client has open
        except (duckdb.Error, UnicodeError) as error:
            if lack_of_room(error):
                raise
            states[DATABASE] = "damaged"
    return states


def query(store: Path, sql: str) -> AbstractContextManager[duckdb.DuckDBPyConnection]:
    """Run one read-only query on the published results, and yield the connection to fetch from."""
    return _answer([store], None, sql)


def query_plants(stores_by_name: Mapping[str, Path], sql: str) -> AbstractContextManager[duckdb.DuckDBPyConnection]:
    """As `query`, on several plants at once. Every table starts with the column `plant`, which holds these names."""
    if not stores_by_name:
        raise InputError("Give at least one plant.")
    return _answer(list(stores_by_name.values()), list(stores_by_name), sql)


@contextmanager
def _answer(stores: Sequence[Path], names: Sequence[str] | None, sql: str) -> Iterator[duckdb.DuckDBPyConnection]:
    states = [(store.resolve(), published_manifest(store)) for store in stores]
    with ExitStack() as stack:
        blanks = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="heatledger-"))).resolve()
        connection = stack.enter_context(_connect())
        for table in BLANKS:
            write_blank(connection, table, blanks / table.name)
        _confine(connection, [blanks, *(store for store, _ in states)])
        catalogue = _Catalogue(connection, [Views(connection, *state, blanks) for state in states], names)
        try:
            _refuse_writing(connection, sql)
            yield catalogue.execute(sql)
        except duckdb.Error as error:
            if lost := re.search(f"Error: (.+){LOST}", str(error)):
                raise DamagedStore(lost[1], "missing") from None
            raise InputError(f"The query failed: {error}") from None


def _confine(connection: duckdb.DuckDBPyConnection, folders: Sequence[Path]) -> None:
    allowed = {spelling for path in folders for spelling in (path.as_posix(), glob.escape(path.as_posix()))}
    connection.execute(
        "SET TimeZone = 'UTC'; SET temp_directory = '';"
        f"SET allowed_directories = [{', '.join(map(literal, allowed))}];"
        "SET enable_external_access = false; SET lock_configuration = true"
    )


class _Catalogue:
    """Defines no more than a query needs, since all the views of a large store take longer than most answers."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, plants: Sequence[Views], names: Sequence[str] | None):
        self.connection, self.plants, self.names = connection, plants, names

    def execute(self, sql: str) -> duckdb.DuckDBPyConnection:
        words = set(re.findall(r"\w+", sql.lower()))
        reads, describes, lists = (any(map(p.fullmatch, words)) for p in (_READS_ANY, _DESCRIBES_ANY, _LISTS_ALL))
        needed = [table for table in _TABLES if reads or table.name in words]
        others = [table for table in _TABLES if table not in needed]
        for table in needed:
            self._define(table, self._rows(table), describes, is_deferred=not (describes or lists))
        if describes or lists:
            self._outline(others, describes)
            return self.connection.execute(sql)
        try:
            return self.connection.execute(sql)
        except duckdb.CatalogException:  # with all tables there, the message offers the nearest name
            self._outline(others, describes)
            return self.connection.execute(sql)

    def _rows(self, table: Table) -> str:
        try:
            queries = [plant.query_of(table) for plant in self.plants]
        except duckdb.Error as error:
            raise HeatledgerError(f"A file of the store is missing or damaged: {error}") from None
        if self.names is None:
            return queries[0]
        named = zip(self.names, queries, strict=True)
        return " UNION ALL BY NAME ".join(f"SELECT {literal(name)} AS plant, * FROM ({own})" for name, own in named)

    def _outline(self, tables: Sequence[Table], with_comments: bool) -> None:
        """Their names and columns. Should a query reach their rows after all, it fails rather than find none."""
        for table in tables:
            query = failing(self._shown(table).columns, f"write the name of the table {table.name} plainly")
            self._define(table, query, with_comments, is_deferred=False)

    def _shown(self, table: Table) -> Table:
        return table if self.names is None else replace(table, columns={**_PLANT_COLUMN, **table.columns})

    def _define(self, table: Table, query: str, with_comments: bool, is_deferred: bool) -> None:
        create = f"CREATE VIEW {table.name} {'WITH (DEFER_BINDING) ' if is_deferred else ''}AS {query}"
        self.connection.execute(";".join([create, *(_comments(self._shown(table), "VIEW") if with_comments else [])]))


def _refuse_writing(connection: duckdb.DuckDBPyConnection, sql: str) -> None:
    sql = re.sub(r"(?i)^\s*explain\s+(analy[sz]e\s+)?", "", sql)  # EXPLAIN ANALYZE runs what follows it
    kinds = [statement.type for statement in connection.extract_statements(sql)]
    if kinds == [duckdb.StatementType.MULTI]:  # anything with a PIVOT in it; only a query parses as a subquery
        connection.extract_statements(f"FROM ({sql.rstrip().rstrip(';')}\n)")
    elif kinds != [duckdb.StatementType.SELECT]:
        raise InputError("Give one SELECT query. The results are read-only.")
