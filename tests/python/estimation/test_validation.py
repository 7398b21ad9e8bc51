import shutil

import numpy as np
import pytest

from ravenstein.balancing import Table
from ravenstein.bundled.synthetic_england import simulate
from ravenstein.estimation import Estimator
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.intervals import ASSUMED, calibrate
from ravenstein.estimation.smoothing import prior_strength
from small_flows import CORRIDORS, THREE, given
from studies import Warehouse, build, control, pattern

MEAN_ERROR = """
    select method, avg(misallocated_pct) from fct_validation
    where margins_given like 'OD+OA+DA%' and year > (select min(year) from fct_validation) group by method
"""


@pytest.mark.parametrize(("study", "paper", "target"), [("australia", 2.81, 2.25), ("italy", 2.55, 1.70)])
def test_the_default_beats_the_papers_model_on_real_tables(real, study, paper, target):
    errors = real(study).mapping(MEAN_ERROR)
    assert errors["model_3"] == pytest.approx(paper, abs=0.005)
    assert errors["recommended"] <= target
    assert (
        72
        <= real(study).value(
            "select 100 * sum(covered_count) / sum(cell_count) from fct_validation_by_size where method = 'recommended'"
        )
        <= 88
    )


def test_on_the_demo_the_default_is_nearer_the_truth_and_more_so_after_the_last_census(demo):
    errors = demo.mapping(
        "select method, year > 2001, avg(misallocated_pct) from fct_validation where is_known_truth group by all"
    )
    gains = [errors["model_3", is_late] - errors["recommended", is_late] for is_late in (False, True)]
    assert 0 < gains[0] < gains[1]


def test_the_prior_strength_is_recovered():
    rng = np.random.default_rng(0)
    expected = rng.uniform(1, 40, 20_000)
    assert prior_strength(rng.poisson(expected * rng.gamma(8, 1 / 8, 20_000)), expected) == pytest.approx(8, rel=0.1)


def test_intervals_cover_80_percent_of_fresh_cells_of_every_size():
    rng = np.random.default_rng(1)
    estimate = rng.lognormal(4, 2, 40_000)
    seen, fresh = (rng.poisson(estimate * rng.gamma(16, 1 / 16, 40_000)) for _ in range(2))
    for model in (calibrate(estimate, seen), ASSUMED):
        covered = model.covers(estimate, fresh)
        assert [covered[cells].mean() for cells in (estimate < 30, estimate > 300)] == pytest.approx(
            [0.8, 0.8], abs=0.04
        )


def test_a_group_that_doubles_its_share_of_people_doubles_its_odds_of_moving():
    people = {
        year: Table(("origin", "ethnic_group"), [mix] * 3) for year, mix in ((1990, [9e6, 1e6]), (2000, [9e6, 2e6]))
    }
    evidence = [given(THREE, "od", CORRIDORS), given(THREE, "e", [8e5, 2e5], 1990, "pattern")]
    result = Estimator(THREE, evidence, composition=Composition(THREE, people)).estimate(2000)
    np.testing.assert_allclose(result.margin("ethnic_group"), [140, 70], rtol=1e-4)


def test_the_four_models_differ_as_the_paper_says(demo):
    totals = demo.mapping("select model, sum(flow) from fct_model_flow where year = 2001 group by model")
    assert totals == pytest.approx(dict.fromkeys(["model_1", "model_2", "model_3", "model_4"], totals["model_3"]))
    men = demo.mapping("select model, sum(flow) from fct_model_flow where year = 2001 and sex = 'male' group by model")
    assert men["model_3"] / totals["model_3"] < 0.485 < 0.505 < men["model_4"] / totals["model_4"]


def test_components_multiply_back_to_the_corridor(demo):
    query = """
        select product(multiplier) from fct_multiplicative_component
        where year = 1999 and age_group is null and coalesce(origin_code, 'LN') = 'LN'
            and coalesce(destination_code, 'SW') = 'SW'
    """
    flow = demo.value(
        "select sum(flow) from fct_flow where year = 1999 and origin_code = 'LN' and destination_code = 'SW'"
    )
    assert demo.value(query) == pytest.approx(flow)


def test_adjustment_ratios_are_the_registers_women_over_men(demo):
    women, men = simulate()[-1].registered_moves.sum(axis=(0, 1, 4))[3:6].T
    ratios = demo.mapping("select age_group, sex_ratio from fct_sex_adjustment where year = 2007 order by age_group")
    assert list(ratios.values()) == pytest.approx(women / men)
    assert demo.value("select sum(share_pct) from fct_ethnic_trend where year = 2007") == pytest.approx(100)


@pytest.mark.slow
def test_past_the_size_limit_fct_flow_is_a_view_that_old_drivers_read(tmp_path, old_reader):
    files = {
        "ages.csv": "year,origin,age,count\n2020,A,0-19,10\n2020,A,20+,30\n",
        "groups.csv": "year,ethnicity,count\n2020,x,1\n2020,y,4\n",
    }
    sources = [control("moves.csv"), pattern("ages.csv"), pattern("groups.csv")]
    build(tmp_path, files, sources=sources, estimation={"max_stored_cells": 10})
    warehouse = Warehouse(tmp_path)
    assert warehouse.value("select table_type from information_schema.tables where table_name = 'fct_flow'") == "VIEW"
    assert (
        warehouse.value("select count(*) from duckdb_columns() where table_name = 'fct_flow' and comment is null") == 0
    )
    query = (
        "select flow from fct_flow where origin_code = 'A' and destination_code = 'B' and age_group = '20+' and"
        " ethnic_group = 'y'"
    )
    assert warehouse.value(query) == pytest.approx(30 * 0.75 * 0.8)
    assert old_reader(shutil.copy(warehouse.path, tmp_path / "renamed.duckdb")) == 210
