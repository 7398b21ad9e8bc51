"""Programs that built a `Request` or a `Stepper` by hand get the answers that they got."""

import duckdb
import numpy as np
from pytest import approx
from ravenstein.pipeline.projections.projector import Projector
from ravenstein.projection.request import Request, Start
from ravenstein.projection.stepping import Stepper
from ravenstein.study.projection_spec import Scenario

from ravenstein.ages import scheme
from ravenstein.estimation import flow_space
from ravenstein.grid import Grid
from ravenstein.projection import Rates
from ravenstein.projection.methods import project_by
from ravenstein.warehouse.contents import stored_study

GRID = Grid(list("ABC"), list(scheme(range(4))), ["all"], ["all"])
NONE = np.zeros(GRID.shape)
RATES = Rates(1, flow_space(GRID.zones).pairs, np.full((6, 4, 1, 1), 0.05), *[NONE] * 6)
START = Start(GRID, 2020, NONE + 1000, RATES)


def final_totals(trajectory):
    return trajectory.population[-1].sum(axis=(1, 2, 3))


def test_a_requests_fields_are_met():
    targets = np.array([4300, np.nan, np.nan])
    request = Request("x", 2020, 2021, START, national_totals=[12_300], zone_targets=lambda *_: targets)
    assert final_totals(project_by("cohort_component", request)) == approx([4300, 4000, 4000])


def test_a_stepper_advances_and_steers():
    toward_a = np.array([2, 1, 1])[:, None, None, None]
    stepper = Stepper(Request("x", 2020, 2021, START), advance=lambda _, people, __: 2 * people)
    stepper.steer = lambda *_: toward_a
    assert final_totals(stepper.run()) == approx([12_000, 6000, 6000])


def test_a_projector_of_marts_runs_a_request(planned):
    with duckdb.connect(planned.path, read_only=True) as connection:
        projector = Projector.of_marts(connection.table, stored_study(connection).projection)
        scenario = Scenario(name="x", zone_totals={"alpha": {2041: 90_000}}, fertility={"zones": ["B"], "add": 5})
        trajectory = projector.run("recommended", projector.request(scenario))
        assert projector.warnings(scenario, trajectory) == []
    assert final_totals(trajectory)[0] == approx(90_000)
