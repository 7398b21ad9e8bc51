import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import duckdb
import psycopg
import pytest
import sqlalchemy

from local_postgres import PASSWORD, ask, local_postgres, needs_postgres
from ravenstein.errors import RunError
from ravenstein.warehouse import catalogue
from ravenstein.warehouse.postgres import publish
from studies import BIN, ODD_NAMES, ravenstein

pytestmark = needs_postgres
STAR = [argument for name in ("fct_flow", "dim_zone", "dim_age", "audit_build") for argument in ("--table", name)]


@pytest.fixture(scope="module")
def url():
    with local_postgres() as address:
        yield address


def test_everything_arrives_with_keys_indexes_and_comments(url, odd):
    ravenstein("publish", url, "--out", odd.folder, "--schema", "my data", expect=0)
    assert ask(url, 'select zone_name from "my data".dim_zone order by zone_order limit 3') == [
        (name,) for name in ODD_NAMES
    ]
    engine = sqlalchemy.create_engine(url.replace("postgresql:", "postgresql+psycopg:"))
    with engine.connect() as connection:
        total = connection.execute(sqlalchemy.text('select sum(flow) from "my data".wide_flow')).scalar()
        inspector = sqlalchemy.inspect(connection)
        assert inspector.get_pk_constraint("fct_flow", "my data")["constrained_columns"][:2] == ["year", "origin_code"]
        assert inspector.get_indexes("fct_flow", "my data")
        assert all(column["comment"] for column in inspector.get_columns("dim_zone", "my data"))
    engine.dispose()
    assert total == pytest.approx(odd.value("select sum(flow) from fct_flow"))


def test_a_reader_sees_the_old_until_it_asks_again_and_users_objects_survive(url, odd, plain):
    ravenstein("publish", url, "--out", plain.folder, *STAR, expect=0)
    ask(
        url,
        "create view ravenstein.mine as select sum(flow) from ravenstein.fct_flow; create table ravenstein.notes (n"
        " int)",
    )
    with psycopg.connect(url) as reader:
        reader.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        reader.execute("select 1")
        ravenstein("publish", url, "--out", odd.folder, *STAR, expect=0)
        assert reader.execute("select * from ravenstein.mine").fetchall() == [(210,)]
    assert ask(url, "select * from ravenstein.mine")[0][0] == pytest.approx(odd.value("select sum(flow) from fct_flow"))
    assert ask(url, "select count(*) from ravenstein.notes") == [(0,)]


def test_a_table_that_it_did_not_create_is_never_replaced(url, plain):
    ask(url, "create schema theirs; create table theirs.dim_zone as select 1 as precious")
    assert (
        "did not create it" in ravenstein("publish", url, "--out", plain.folder, "--schema", "theirs", expect=2).stderr
    )
    assert ask(url, "select precious from theirs.dim_zone") == [(1,)]


def test_passwords_stay_out_of_errors(url, plain):
    for address in (url.replace(PASSWORD, "wrong-word"), url.replace("postgresql://", "postgres ")):
        done = ravenstein("publish", address, "--out", plain.folder)
        assert done.returncode != 0
        assert "-word" not in done.stdout + done.stderr


def test_a_publication_killed_at_any_moment_leaves_one_whole_version(url, odd, plain):
    command = [BIN / "ravenstein", "publish", url, "--schema", "killed", *STAR, "--out"]
    state = "select (select count(*) from killed.dim_zone), (select count(*) from killed.fct_flow)"
    started = time.monotonic()
    subprocess.run([*command, plain.folder], check=True)
    duration, versions = time.monotonic() - started, [[(3, 6)], [(5, odd.value("select count(*) from fct_flow"))]]
    for moment in range(20):
        with subprocess.Popen([*command, (odd, plain)[moment % 2].folder]) as process:
            time.sleep(duration * (0.6 + moment / 45))
            process.kill()
        assert ask(url, state) in versions
    subprocess.run([*command, odd.folder], check=True)
    assert ask(url, state) == versions[1]


def small_warehouse(folder, query):
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        connection.execute("create table audit_build as select 1 as schema_version, false as is_synthetic")
        connection.execute(f"create table dim_small as {query}")
    return folder


@pytest.mark.filterwarnings("error::UserWarning")
def test_names_survive_a_database_that_is_not_utf8(url, tmp_path):
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute("create database latin encoding 'LATIN1' locale 'C' template template0")
    latin = url.removesuffix("postgres") + "latin"
    publish(small_warehouse(tmp_path, "select 'Ynys Môn' as name"), latin, tables=["dim_small"])
    assert ask(latin, "select name from ravenstein.dim_small") == [("Ynys Môn",)]


def test_a_column_name_that_postgresql_cuts_does_not_count_as_a_change(url, tmp_path):
    warehouse = small_warehouse(tmp_path, f'select 7 as "{"é" * 40}"')
    publish(warehouse, url, "long", ["dim_small"])
    ask(url, "create view long.mine as select * from long.dim_small")
    publish(warehouse, url, "long", ["dim_small"])
    assert ask(url, "select * from long.mine") == [(7,)]


def with_zone_columns(warehouse, folder, **columns):
    """A copy of a warehouse whose `dim_zone` has these groupings too."""
    folder.mkdir()
    with duckdb.connect(shutil.copy(warehouse.path, folder)) as connection:
        for name, value in columns.items():
            connection.execute(f"alter table dim_zone add column {name} varchar default '{value}'")
    return folder


@contextmanager
def reading(url, query):
    """A transaction left open, as a BI tool leaves one."""
    with psycopg.connect(url) as reader:
        reader.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        reader.execute(query)
        yield reader


def ask_without_queueing(url, query):
    return ask(f"{url}?options=-c%20lock_timeout%3D2s", query)


def test_an_open_transaction_on_a_wide_view_holds_up_neither_a_publication_nor_new_readers(url, plain, tmp_path):
    total = "select sum(flow) from live.wide_flow"
    publish(plain.folder, url, "live")
    with duckdb.connect(shutil.copy(plain.path, tmp_path)) as connection:
        connection.execute("update fct_flow set flow = 2 * flow")
    with reading(url, total) as reader:
        # With no time to wait, a publication that wanted any lock of the reader's would fail.
        publish(tmp_path, url, "live", wait_seconds=0)
        assert ask_without_queueing(url, total) == [(420,)]
        assert reader.execute(total).fetchall() == [(210,)]
        assert reader.execute("select sum(out_flow) from live.wide_zone_flow").fetchall() == [(210,)]


def test_a_change_of_columns_gives_way_to_readers_and_then_says_what_it_waited_for(url, plain, tmp_path):
    total = "select sum(flow) from busy.wide_flow"
    publish(plain.folder, url, "busy")
    grouped = with_zone_columns(plain, tmp_path / "grouped", county="Kent")
    with ThreadPoolExecutor() as pool, reading(url, total) as reader:
        waiting = pool.submit(publish, grouped, url, "busy", wait_seconds=4)
        while not waiting.done():
            assert ask_without_queueing(url, total) == [(210,)]
            assert reader.execute("select sum(out_flow) from busy.wide_zone_flow").fetchall() == [(210,)]
        with pytest.raises(RunError, match=r"Nothing was published.* in use for 4 seconds.*--wait"):
            waiting.result()
    publish(grouped, url, "busy")
    assert ask(url, "select distinct county from busy.dim_zone") == [("Kent",)]


def test_grants_and_users_views_survive_a_change_of_columns(url, plain, tmp_path):
    publish(with_zone_columns(plain, tmp_path / "first", county="Kent"), url, "granted")
    ask(
        url,
        "create role planner; grant usage on schema granted to planner;"
        "grant select on all tables in schema granted to planner;"
        "create view granted.totals as select origin_name, sum(flow) as moves from granted.wide_flow group by 1;"
        "create materialized view granted.names as select zone_name from granted.dim_zone",
    )
    readable = "select table_name from information_schema.table_privileges where grantee = 'planner' order by 1"
    before = ask(url, readable)
    assert {("dim_zone",), ("wide_flow",), ("wide_zone_flow",), ("wide_population",), ("wide_projection",)} < {*before}

    publish(with_zone_columns(plain, tmp_path / "second", region="South"), url, "granted")
    assert ask(url, readable) == before
    assert ask(url, "select distinct region from granted.dim_zone") == [("South",)]
    assert (
        ask(url, "select 1 from pg_attribute where attrelid = 'granted.dim_zone'::regclass and attname = 'county'")
        == []
    )
    assert ask(url, "select sum(moves), (select count(*) from granted.names) from granted.totals") == [(210, 3)]

    ask(url, "create view granted.regions as select region from granted.dim_zone")
    with pytest.raises(RunError, match=r"Nothing was published.*view regions depends on column region"):
        publish(plain.folder, url, "granted")
    assert ask(url, "select distinct region from granted.regions") == [("South",)]


def test_a_wide_view_that_gains_or_loses_a_column_keeps_its_grants(url, tmp_path):
    def published_with(columns):
        with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
            connection.execute(f"create or replace view wide_small as select {columns} from dim_small")
        publish(tmp_path, url, "widened", ["dim_small"])
        assert ask(url, "select has_table_privilege('public', 'widened.wide_small', 'select')") == [(columns != "b",)]
        return ask(url, "select * from widened.wide_small")

    small_warehouse(tmp_path, "select 1 as a, 2 as b")
    assert published_with("b") == [(2,)]
    ask(
        url,
        "grant select on widened.wide_small to public; create view widened.mine as select b from widened.wide_small",
    )
    assert published_with("a, b") == published_with("a, b") == [(2, 1)]
    ask(url, "drop view widened.mine")
    assert published_with("a") == [(1,)]


def test_every_type_of_a_users_mart_arrives_exactly(url, tmp_path):
    values = {
        "170141183460469231731687303715884105727::hugeint": Decimal(2**127 - 1),
        "date '2021-03-21'": date(2021, 3, 21),
        "12.345::decimal(9, 3)": Decimal("12.345"),
        "0.1::double + 0.2::double": 0.30000000000000004,
        "'-inf'::double": float("-inf"),
        "7::utinyint": 7,
        "true": True,
        "timestamptz '2021-03-21 12:00:00+01'": datetime(2021, 3, 21, 11, tzinfo=UTC),
        "interval 36 hour": timedelta(hours=36),
        "[1, 2]": "[1, 2]",
        "''": "",
        "null::varchar": None,
    }
    columns = ", ".join(f"{value} as c{place}" for place, value in enumerate(values))
    publish(small_warehouse(tmp_path, f"select {columns}"), url, "typed", ["dim_small"])
    ask(url, "create view typed.mine as select * from typed.dim_small")
    publish(tmp_path, url, "typed", ["dim_small"])
    assert ask(url, "select * from typed.mine") == [tuple(values.values())]


def test_a_grouping_with_the_name_of_a_system_column_is_renamed_with_a_notice(url, plain, tmp_path):
    notices = publish(with_zone_columns(plain, tmp_path / "boxed", xmin="west"), url, "boxed")
    assert ask(url, "select distinct xmin_ from boxed.dim_zone") == [("west",)]
    assert any("xmin of dim_zone is published as xmin_" in notice for notice in notices)


def test_a_table_whose_grain_gains_a_column_gets_the_new_key(url, tmp_path, monkeypatch):
    def publish_with(grain):
        monkeypatch.setattr(catalogue, "_grains", lambda: {"dim_small": grain})
        publish(tmp_path, url, "rekeyed", ["dim_small"])

    small_warehouse(tmp_path, "select 1 as a")
    publish_with(["a"])
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute("create or replace table dim_small as from (values (1, 1), (1, 2)) as rows (a, b)")
    publish_with(["a", "b"])
    assert ask(url, "select * from rekeyed.dim_small order by b") == [(1, 1), (1, 2)]
    with pytest.raises(psycopg.errors.UniqueViolation):
        ask(url, "insert into rekeyed.dim_small values (1, 2)")


def test_a_database_that_replicates_every_table_takes_publications(url, plain):
    ask(url, "create publication everything for all tables")
    try:
        for _ in range(2):
            publish(plain.folder, url, "replicated", ["dim_zone", "fct_observed_flow", "audit_build"])
    finally:
        ask(url, "drop publication everything")
    assert ask(url, "select count(*) from replicated.dim_zone") == [(3,)]
