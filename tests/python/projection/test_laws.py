"""What must hold of any scenario in any study. Each seed draws a study, and the sizes of its scenarios."""

import numpy as np
import pytest
from pytest import approx

from generated_worlds import BASE, ISLANDS, TO, project, start_of, system_of
from ravenstein.errors import InputError

pytestmark = [
    pytest.mark.slow,
    pytest.mark.parametrize("seed", range(4)),
    pytest.mark.parametrize("method", ["cohort_component", "recommended"]),
]
WITHIN_ZONE = (1, 2, 3)


def final(start, method, **keys):
    """[zone, age, sex, group]."""
    return project(start, method, **keys)[0].population[-1]


def gains(start, method, **keys):
    return final(start, method, **keys) - final(start, method)


def scenarios_in_a(seed):
    """One of each kind, none of which names any zone but A."""
    rng = np.random.default_rng([seed, 2])
    people = system_of(seed).people[..., 0].sum()
    first_age = 5 * int(rng.integers(3, 6))
    young = {"zones": ["A"], "ages": f"{first_age}-{first_age + 9}", "multiplier": rng.uniform(1.5, 3)}
    years = {"from_year": int(rng.integers(2022, 2027)), "to_year": int(rng.integers(2030, 2039))}
    return [
        {"fertility": {"zones": ["A"], "path": {2035: rng.uniform(0.6, 0.8)}}},
        {"mortality": {"zones": ["A"], "ages": "70-79", "multiplier": rng.uniform(1.5, 2), **years}},
        {"immigration": young},
        {"emigration": young | {"sex": "male"}},
        {"internal_migration": young},
        {"in_migration": young | years},
        {"immigration": {"zones": ["A"], "add": rng.uniform(200, 900), **years}},
        {"total_fertility": {"zones": ["A"], "path": {2035: 1.4}}},
        {"life_expectancy": {"zones": ["A"], "sex": "male", "path": {2035: 70}}},
        {"dwellings": {"zones": ["A"], "path": {2023: people * 0.002, 2036: people * 0.003}, "above_trend": True}},
        {
            "dwellings": {"zones": ["A"], "per_year": people * 0.007},
            "formation": {"return_to": 2001, "by": 2036, "ages": "25-34"},
            "share_empty": {2036: 0.02},
        },
        {"jobs": {"zones": ["A"], "per_year": people * 0.003, "above_trend": True, **years}},
        {"zone_totals": {"A": {TO: people * rng.uniform(1.15, 1.25)}}},
        {"dwellings": {"zones": ["A"], "per_year": people * rng.uniform(0.004, 0.006)}},
        {"dwellings": {"zones": ["A"], "per_year": people * rng.uniform(0.004, 0.006), **years}},
    ]


def test_the_step_and_the_age_width_barely_matter(seed, method):
    """To a tenth of each scenario's effect on its zone."""
    for keys in scenarios_in_a(seed):
        by_fives, by_ones = (gains(start_of(seed, width), method, **keys)[0].sum() for width in (5, 1))
        assert by_fives == approx(by_ones, rel=0.1), keys


def test_a_neutral_lever_changes_nothing(seed, method):
    start = start_of(seed)
    trend = project(start, method)[0]
    of_a = {year: people[0].sum() for year, people in zip(trend.years[1:], trend.population[1:], strict=True)}
    for keys in [
        dict.fromkeys(("fertility", "mortality", "internal_migration", "in_migration", "immigration", "emigration"), 1),
        {"immigration": {"add": 0}, "mortality": {"ages": "62-67", "path": {2030: 1}}},
        {"dwellings": {"per_year": 900, "zones": ["A"]}, "housing_weight": 0},
        {"zone_totals": {"A": of_a}},
        {"dwellings": {"per_year": 0, "zones": ["A"], "above_trend": True, "from_year": 2024, "to_year": 2033}},
        {"jobs": {"per_year": 0, "zones": ["A"], "above_trend": True}},
        {"formation": 1.2, "share_empty": 0.1},
    ]:
        assert final(start, method, **keys) == approx(trend.population[-1], rel=1e-6), keys


def test_two_ways_to_say_one_thing_agree(seed, method):
    start = start_of(seed)
    size = np.random.default_rng(seed).uniform(1.2, 2)

    def in_parts(key, *parts):
        return {key: [{"multiplier": size, **part} for part in parts]}

    for one_way, another in [
        ({"zero_migration": True}, {"internal_migration": 0, "immigration": 0, "emigration": 0}),
        ({"mortality": size}, in_parts("mortality", {"ages": "0-71"}, {"ages": "72+"})),
        ({"immigration": size}, in_parts("immigration", {"to_year": 2028}, {"from_year": 2029})),
        ({"emigration": size}, in_parts("emigration", {"sex": "female"}, {"sex": "male"})),
        ({"fertility": size}, in_parts("fertility", {"zones": start.grid.zones[:1]}, {"zones": start.grid.zones[1:]})),
        ({"internal_migration": size}, {"in_migration": size}),
    ]:
        assert final(start, method, **one_way) == approx(final(start, method, **another), rel=1e-6, abs=1e-4), another


def test_zones_with_no_link_to_a_lever_do_not_change(seed, method):
    start = start_of(seed)
    islands = final(start, method)[-len(ISLANDS) :]
    for keys in scenarios_in_a(seed):
        assert final(start, method, **keys)[-len(ISLANDS) :] == approx(islands, rel=1e-5, abs=1e-4), keys


def test_people_added_are_found_in_their_own_group(seed, method):
    """Immigrants are all Green. With no births, deaths or emigration, 500 a year come to 10,000."""
    start = start_of(seed)
    still = {"fertility": 0, "mortality": 0, "emigration": 0}
    added = final(start, method, immigration={"add": 500, "zones": ["A"]}, **still) - final(start, method, **still)
    assert added.sum() == approx(500 * (TO - BASE), rel=1e-5)
    assert added[..., 1].sum() == approx(added.sum(), rel=0.05)


def test_every_target_is_met_and_the_components_explain_the_change(seed, method):
    start = start_of(seed)
    rng = np.random.default_rng([seed, 3])
    trend = final(start, method)
    old, women, of_a, green = trend[:, 13:], trend[:, :, 0], trend[0], trend[..., 1]
    wanted = [people.sum() * rng.uniform(1.02, 1.1) for people in (trend, old, women, of_a, green)]
    trajectory, warnings = project(
        start,
        method,
        mortality=0.9,
        national_totals={TO: wanted[0]},
        national_totals_by_age={TO: [{"ages": "65+", "total": wanted[1]}, {"sex": "female", "total": wanted[2]}]},
        zone_totals={"A": {TO: wanted[3]}},
        group_totals={TO: {"Green": wanted[4]}},
    )
    people = trajectory.population[-1]
    found = [each.sum() for each in (people, people[:, 13:], people[:, :, 0], people[0], people[..., 1])]
    assert (found, warnings) == (approx(wanted, rel=1e-6), [])
    events = {name: counts.sum(axis=(2, 3, 4)) for name, counts in trajectory.components.items()}
    change = events["births"] - events["deaths"] + events["in_flow"] - events["out_flow"]
    change += events["immigration"] - events["emigration"]
    change += sum(counts.sum(axis=(2, 3, 4)) for counts in trajectory.corrections.values())
    assert change == approx(np.diff(trajectory.population.sum(axis=(2, 3, 4)), axis=0), abs=1e-4)


def test_targets_that_cannot_all_be_met_are_refused(seed, method):
    by_sex = [{"sex": sex, "total": 300_000} for sex in ("female", "male")]
    with pytest.raises(InputError, match="totals for 2041 cannot all be met"):
        project(start_of(seed), method, national_totals={TO: 700_000}, national_totals_by_age={TO: by_sex})


def test_renaming_or_reordering_zones_changes_nothing(seed, method):
    zones = system_of(seed).zones
    order = np.random.default_rng(seed).permutation(len(zones))
    # A keeps its name, for the scenarios. The others take names that sort the other way.
    names = tuple(zip(zones[1:], ["z", "y'", "x x", "w", "v"], strict=False))
    shuffled = start_of(seed, zones=tuple(zones[place] for place in order), names=names)
    for keys in [{}, *scenarios_in_a(seed)[-4:]]:
        found = final(shuffled, method, **keys)
        expected = final(start_of(seed), method, **keys)[order]
        assert found.sum(axis=WITHIN_ZONE) == approx(expected.sum(axis=WITHIN_ZONE), rel=1e-4), keys
        # The fit that places moves among cohorts stops early, where rounding has taken it: see docs/methods/rates.md.
        assert found == approx(expected, rel=2e-3), keys


def test_a_part_agrees_with_the_whole(seed, method):
    zones = system_of(seed).zones
    whole = final(start_of(seed), method)
    assert final(start_of(seed, zones=tuple(ISLANDS)), method).sum(axis=WITHIN_ZONE) == approx(
        whole[-2:].sum(axis=WITHIN_ZONE), rel=0.002
    )
    for place in (0, len(zones) - 3):
        assert final(start_of(seed, zones=(zones[place],)), method).sum() == approx(whole[place].sum(), rel=0.03)
