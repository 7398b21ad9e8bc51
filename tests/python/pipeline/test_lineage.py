"""What the graph shows is what happened."""

import re
import shutil

import duckdb
import pytest

from shared_data import ROOT
from studies import Warehouse, dbt

MODELS = ROOT / "models"


def files_with(pattern, folder, suffix):
    return sorted(path.name for path in folder.rglob(f"*{suffix}") if re.search(pattern, path.read_text()))


def test_no_mart_unpicks_a_stacked_table():
    assert files_with(r"\bpart\b", MODELS / "marts", ".sql") == []


def test_only_one_model_reads_the_study():
    assert files_with(r"current_inputs\(", MODELS, ".py") == ["raw_study.py"]
    assert files_with(r"current_inputs\(|load_study\(", ROOT / "python/ravenstein/pipeline", ".py") == ["context.py"]


def test_a_projection_follows_the_stored_rates(demo, tmp_path):
    """With the stored deaths and overseas moves at zero, and no births, no one is gained or lost."""
    for database in demo.folder.glob("*.duckdb"):
        shutil.copy(database, tmp_path)
    changed = Warehouse(tmp_path)
    with duckdb.connect(changed.path) as connection:
        connection.execute("update fct_projection_rate set rate = 0 where component != 'life_table_mortality'")
    dbt(tmp_path, "run", "--select", "int_projections", "fct_population_projection")
    query = "select year, sum(population) from fct_population_projection where scenario = 'principal' group by year"
    base = demo.value("select sum(population) from fct_projection_base")
    assert list(changed.mapping(query).values()) == pytest.approx([base] * len(demo.mapping(query)), rel=1e-5)
    assert max(demo.mapping(query).values()) > 1.01 * base
