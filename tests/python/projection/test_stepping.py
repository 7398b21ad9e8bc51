"""Special populations, totals met through migration, cohort ratios and steering, against hand arithmetic."""

import pickle
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

from ravenstein.ages import scheme
from ravenstein.estimation import flow_space
from ravenstein.grid import Grid
from ravenstein.projection import Projector, Rates, Scenario, run_steps
from ravenstein.projection.constraints import NationalTotals, PartTotal
from ravenstein.projection.inputs import Start, Trends
from ravenstein.projection.methods import project_by
from ravenstein.projection.methods.run import Run
from ravenstein.projection.zone_totals import ZoneTotals, factors_for
from shared_data import ROOT


def start_of(people, moves=0.0, mortality=0.0, **more):
    """From people [zone, age], in single years and with no births."""
    people = np.array(people, dtype=float)[:, :, None, None]
    zones = list("ABC")[: len(people)]
    grid, none = Grid(zones, list(scheme(range(people.shape[1]))), ["all"], ["all"]), np.zeros(people.shape)
    pairs = flow_space(zones).pairs
    rates = Rates(1, pairs, np.full((len(pairs), *people.shape[1:]), moves), none + mortality, *[none] * 5)
    return Start(grid, 2020, people, rates, **more)


def run(start, method="cohort_component", to=2021, under=None):
    return project_by(method, Run("test", 2020, to, start, [under] if under else []))


def totals(trajectory):
    return trajectory.population.sum(axis=(2, 3, 4))


def test_special_people_neither_age_nor_move():
    held = np.zeros((2, 6, 1, 1))
    held[0, 2] = 1000
    result = run(start_of([[0, 500, 1500, 600, 500, 0], [0] * 6], special={2020: held}))
    assert result.population[1, 0, 2:5].ravel() == approx([1500, 500, 600])
    assert result.corrections["special"][0, 0, 2:4].ravel() == approx([1000, -1000])


@pytest.mark.parametrize("form", [np.asarray, sparse.coo_array])
def test_factors_for_two_zones_of_three(form):
    moves = np.array([[0, 500, 300], [600, 0, 200], [400, 100, 0.0]])
    factors = factors_for(form(moves), np.array([500, -100, np.nan]))
    assert factors == approx([1.48068, 1.46684, 1], abs=1e-5)
    scaled = moves * factors / factors[:, None]
    assert scaled.sum(axis=0) - scaled.sum(axis=1) == approx([500, -100, -400])


def test_known_factors_are_found_for_a_ring_of_two_thousand_zones():
    zones = np.arange(2000)
    origins = np.tile(zones, 4)
    destinations = np.concatenate([zones + 1, zones - 1, zones + 37, 7 * zones + 3]) % 2000
    rng = np.random.default_rng(0)
    moves = sparse.coo_array((rng.uniform(10, 1000, len(origins)), (origins, destinations)))
    known = np.append(rng.uniform(0.7, 1.4, 1999), 1)
    scaled = moves.data * known[destinations] / known[origins]
    nets = np.bincount(destinations, scaled) - np.bincount(origins, scaled)
    assert factors_for(moves, np.append(nets[:-1], np.nan)) == approx(known, rel=1e-6)


class TestZoneTotals:
    START = start_of(np.full((3, 4), 1000), moves=0.05)

    def test_the_others_give_the_people(self):
        result = run(self.START, under=ZoneTotals(lambda *_: np.array([4300, np.nan, np.nan])))
        assert totals(result)[1] == approx([4300, 3850, 3850])
        net = result.components["in_flow"] - result.components["out_flow"]
        assert net.sum(axis=1) == approx(np.zeros(net.sum(axis=1).shape), abs=1e-4)
        assert not result.components["correction"].any()

    def test_totals_for_every_zone_share_out_the_nation(self):
        result = run(self.START, under=ZoneTotals(lambda *_: np.array([4620, 4400, 4180.0])))
        assert totals(result)[1] == approx([4200, 4000, 3800])
        assert "-9.09%" in result.warnings[0]

    def test_a_total_beyond_any_migration_is_warned_of(self):
        result = run(self.START, under=ZoneTotals(lambda *_: np.array([50_000, np.nan, np.nan])))
        assert totals(result)[1].sum() == approx(12_000)
        assert "no migration could meet the totals of A" in result.warnings[0]


def test_a_national_total_for_one_age_leaves_the_rest():
    start = start_of([[100, 200, 0, 0], [300, 400, 0, 0]])
    reach = np.array([0, 1.0, 0, 0])[None, :, None, None]
    result = run(start, under=NationalTotals(parts=[[PartTotal(reach, 600)]]))
    assert result.population[1, :, 1:3].ravel() == approx([150, 200, 450, 400])


class TestRecommended:
    def test_zones_are_drawn_toward_their_shares_and_latest_growth(self):
        """With no events, A would stay at 1,000. Its latest growth gives 1,020 of the same 2,000: 0.4 of that is 8."""
        start = start_of([[500, 500, 0], [500, 500, 0]], trends=Trends(growth=np.array([1.02, 0.98])))
        result = run(start, "recommended")
        assert totals(result)[1] == approx([1008, 992])
        assert result.corrections["steering"].sum(axis=(0, 2, 3, 4)) == approx([8, -8])

    def test_a_zone_that_loses_is_drawn_toward_its_share(self):
        """A falls to 900 of 1,900, where its share would be 950. 0.15 of the gap is 7.5."""
        start = start_of([[500, 500, 0], [500, 500, 0]], mortality=np.array([-np.log(0.9), 0])[:, None, None, None])
        assert totals(run(start, "recommended"))[1] == approx([907.5, 992.5])

    @pytest.mark.parametrize("method", ["cohort_ratio", "recommended"])
    def test_there_is_nothing_to_run_without_rates_or_ratios(self, method):
        assert run(replace(start_of([[1, 1, 1], [1, 1, 1]]), rates=None), method) is None


class TestTheLoop:
    START = start_of(np.full((3, 4), 1000), moves=0.05, mortality=0.1)
    SCENARIO = Scenario(name="x", mortality=0.5, zone_totals={"A": {2023: 3600}}, national_totals={2023: 10_000})

    @pytest.mark.parametrize("method", ["cohort_component", "recommended"])
    def test_a_projector_and_its_constraints_can_be_sent_to_a_worker(self, method):
        projector = Projector(self.START, 2023, method)
        here = projector.run(self.SCENARIO)
        constraints = self.SCENARIO.constraints(self.START, range(2020, 2024))
        sent, sent_constraints = pickle.loads(pickle.dumps((projector, constraints)))
        there = sent.run(further=sent_constraints)
        assert totals(there)[-1] == approx([3600, 3200, 3200])
        assert there.population == approx(here.population)
        assert pickle.loads(pickle.dumps(here)).components["deaths"] == approx(here.components["deaths"])

    def test_a_neutral_scenario_gives_the_baseline_to_the_last_digit(self):
        projector = Projector(self.START, 2030, "recommended")
        baseline = projector.run(with_components=False)
        assert (projector.run(Scenario(name="x", mortality=1)).population == baseline.population).all()

    def test_a_step_is_the_same_from_any_first_guess(self):
        people = self.START.population * np.array([1, 5, 0.1])[:, None, None, None]
        (unlike,) = run_steps(100 * people[::-1], [0, 1], self.START.rates)
        (cold,) = run_steps(people, [0, 1], self.START.rates)
        (warm,) = run_steps(people, [0, 1], self.START.rates, like=[unlike.step])
        assert warm.end == approx(cold.end, rel=1e-7, abs=1e-7)

    def test_the_constraint_in_the_guide_for_contributors_books_its_people(self):
        guide = (ROOT / "CONTRIBUTING.md").read_text().partition("## Add a constraint")[2]
        example = {"__name__": __name__}
        exec(re.search(r"```python\n(.*?)```", guide, re.DOTALL)[1], example)
        resettled = example["Resettlement"](zone=1, year=2022, people=300)
        result = Projector(start_of(np.full((3, 4), 1000)), 2023).run(further=[resettled])
        assert totals(result)[:, 1] == approx([4000, 4000, 4300, 4300])
        assert result.corrections["resettlement"].sum(axis=(1, 2, 3, 4)) == approx([0, 300, 0])
