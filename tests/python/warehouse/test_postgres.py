import subprocess
import time

import duckdb
import psycopg
import pytest
import sqlalchemy

from local_postgres import PASSWORD, ask, local_postgres, needs_postgres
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
