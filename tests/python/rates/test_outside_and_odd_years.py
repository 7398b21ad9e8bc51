"""Arrivals that follow the outside's people, and years that the steering sets aside."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from generated_worlds import BASE, rates_of, system_of
from ravenstein.projection import Projector
from ravenstein.rates.start import odd_growth, start_from
from stationary import bounds_of, grouped


def arrivals(*tables):
    """Into the lone zone A in each step, given tables of the outside as (kind, {year: multiple of its people})."""
    by_age = grouped(system_of(0).people[..., 1:].sum(axis=(1, 2)), bounds_of(5))
    ages = {"age_from": bounds_of(5), "age_stop": [*bounds_of(5)[1:], 200], "sex": "all"}
    rows = [
        pd.DataFrame({"kind": kind, "whole_id": number, "year": year, **ages, "people": by_age * size})
        for number, (kind, sizes) in enumerate(tables)
        for year, size in sizes.items()
    ]
    rates = rates_of(0, zones=("A",))
    rates.grid = replace(rates.grid, outside_rows=pd.concat(rows) if rows else None)
    return Projector(start_from(rates, to=2041), 2041).run().components["in_flow"].sum(axis=(1, 2, 3, 4))


def test_with_no_source_as_many_arrive_in_every_step():
    found = arrivals()
    assert found == approx([found[0]] * 4)


def test_a_stationary_outside_sends_as_many_in_every_step():
    """Nearly: it is carried on at A's death rates, which differ from its own by up to a third."""
    assert arrivals(("population", {BASE - 5: 1, BASE: 1})) == approx(arrivals(), rel=0.03)


def test_arrivals_follow_a_projection_of_the_outside():
    """It grows by a tenth of its first size in each step, so its mean sizes in them are 1.05, 1.15, 1.25 and 1.35."""
    found = arrivals(("projection", {BASE: 1, 2041: 1.4}))
    assert found / arrivals() == approx(np.array([1.05, 1.15, 1.25, 1.35]) / 1.05, rel=0.005)


def test_an_outside_that_has_grown_goes_on_growing():
    found = arrivals(("population", {BASE - 5: 0.95, BASE: 1})) / arrivals()
    assert found[0] == approx(1)
    assert 1.1 < found[-1] < 1.3


@pytest.mark.parametrize(
    ("growth", "expected"),
    [
        ([0.5, 0.4, 0.5, 0.6, 3.5], [0, 0, 0, 0, 3]),
        ([0.5, 0.4, 0.5, 0.6, 1.2], [0] * 5),
        ([0.5, 0.4, 0.5, 0.5, 0.6, 2.5, 2.6], [0] * 7),
        ([3.0], [3]),
        ([3.0, 3.1], [0, 0]),
    ],
    ids=["a jump", "a small rise", "a rise that is kept up", "one period", "two alike"],
)
def test_an_odd_year(growth, expected):
    assert 100 * odd_growth(np.array(growth)[:, None] / 100, np.array([1e5])).ravel() == approx(expected)


def test_what_every_zone_of_a_closed_system_does_is_not_odd():
    growth = np.array([0.5, 0.4, 0.5, 3.5])[:, None] * np.ones(6) / 100
    assert not odd_growth(growth, np.full(6, 1e5), is_open=False).any()
    assert odd_growth(growth, np.full(6, 1e5), is_open=True)[-1].all()
