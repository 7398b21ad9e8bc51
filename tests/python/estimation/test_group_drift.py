"""Flows by group, far from a census."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from ravenstein.balancing import Table
from ravenstein.estimation import Estimator, Evidence, flow_space
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.group_drift import GroupDrift, reach
from shared_data import DATA, needs_data
from studies import built_for

SPACE = flow_space(["A", "B", "C"], ethnic_groups=["X", "Y"])
MOVES = np.full((3, 3), 1000.0)
CONTROLS = [Evidence.of(SPACE, Table(("origin", "destination"), MOVES), year, "control") for year in range(2011, 2022)]
CENSUS = Evidence.of(
    SPACE, Table(("origin", "destination", "ethnic_group"), MOVES[..., None] * [0.9, 0.1]), 2011, "pattern", rank=1
)


def people(*shares):
    return Table(("origin", "ethnic_group"), 1e6 * np.array([[1 - share, share] for share in shares]))


def test_reach():
    assert [reach(year, [2001, 2011]) for year in (1999, 2001, 2002, 2006, 2014)] == approx([2, 0, 0.9, 2.5, 3])


def test_intervals_widen_with_the_years_and_both_groups_are_as_unsure():
    drift, flows = GroupDrift(SPACE, [*CONTROLS, CENSUS]), np.array([[900.0, 100.0]])
    in_people = np.array([np.sqrt(drift.added(year, flows) * flows)[0] for year in range(2011, 2022)])
    assert (in_people[0] == 0).all()
    assert (np.diff(in_people[:, 0]) > 0).all()
    assert in_people[:, 0] == approx(in_people[:, 1])
    assert [year for year in range(2011, 2022) if drift.is_far(year)] == [*range(2017, 2022)]


def test_populations_by_group_steer_the_estimate_and_narrow_its_interval():
    composition = Composition(SPACE, {2011: people(0.1, 0.1, 0.1), 2021: people(0.2, 0.1, 0.1)})
    estimate = Estimator(SPACE, [*CONTROLS, CENSUS], composition=composition).estimate(2021)
    assert estimate.margin("origin", "ethnic_group")[:, 1] == approx([400, 200, 200], rel=0.01)
    steered, alone = (GroupDrift(SPACE, [*CONTROLS, CENSUS], known) for known in (composition, None))
    assert steered.model(2021).misfit < alone.model(2021).misfit / 2
    assert not steered.is_far(2021)


def beside_the_truth(name, folder, labels):
    truth = pd.read_csv(DATA / "studies" / name / "truth.csv.gz", dtype=str).astype({"year": int, "count": float})
    truth = truth.rename(columns={"origin": "origin_code", "destination": "destination_code", **labels})
    cells = built_for("fct_flow", DATA / "studies" / name, folder).frame("from fct_flow").merge(truth, how="left")
    return cells.assign(is_covered=cells["count"].fillna(0).between(cells["flow_lower"], cells["flow_upper"]))


@needs_data
@pytest.mark.slow
def test_germany_between_its_censuses_and_after_them(tmp_path):
    cells = beside_the_truth("germany", tmp_path, {"ethnicity": "ethnic_group"})
    assert cells.query("2001 < year < 2011").groupby("ethnic_group")["is_covered"].mean().between(0.7, 0.92).all()
    assert cells.query("year > 2011 and ethnic_group == 'Foreign'")["is_covered"].mean() > 0.6


@needs_data
@pytest.mark.slow
def test_denmarks_larger_cells(tmp_path):
    cells = beside_the_truth("denmark", tmp_path, {"age": "age_group"})
    assert 0.7 < cells.query("flow >= 10")["is_covered"].mean() < 0.9
