"""pandas objects are matched by their labels, whatever their order."""

import numpy as np
import pandas as pd
import pytest

from ravenstein.accounts import estimate_accounts
from ravenstein.ages import AgeGroup
from ravenstein.balancing import Table, balance, misallocated_pct
from ravenstein.harmonising import regroup
from ravenstein.interaction import calibrate
from ravenstein.schedules import fit_schedules, rogers_castro

ENDS = ("origin", "destination")


def test_margins_and_a_seed_are_matched():
    seed = pd.DataFrame(1.0, index=["N", "S"], columns=["N", "S"])
    margins = [Table("origin", pd.Series({"S": 30, "N": 10})), Table("destination", pd.Series({"N": 20, "S": 20}))]
    assert balance(margins, Table(ENDS, seed)).values.tolist() == [[5, 5], [15, 15]]


def test_a_label_that_one_table_lacks_is_named():
    with pytest.raises(ValueError, match="lacks origin 'S'"):
        balance([Table("origin", pd.Series({"N": 10, "W": 30}))], Table("origin", pd.Series({"N": 1, "S": 1})))


def test_a_series_with_no_labels_of_its_own_goes_by_position():
    assert balance([Table("origin", pd.Series([30, 10]))], Table("origin", pd.Series({"N": 1, "S": 1}))).converged


def test_distances_in_another_order_give_the_same_decay():
    zones = list("ABCD")
    km = pd.DataFrame([[0, 1, 2, 4], [1, 0, 1, 3], [2, 1, 0, 2], [4, 3, 2, 0.0]], zones, zones)
    fit = calibrate((100 * np.exp(-0.5 * km))[list("CADB")], km.loc[list("DBAC")], decay="exponential")
    assert fit.beta == pytest.approx([0.5])


def test_exposure_is_matched_by_age():
    ages = [str(age) for age in range(80)]
    truth = {"c": 0.003, "a1": 0.02, "alpha1": 0.1, "a2": 0.06, "mu2": 20, "alpha2": 0.1, "lambda2": 0.4}
    people = pd.Series(np.linspace(2e5, 1e4, 80), ages)
    migrants = people * rogers_castro(np.arange(80) + 0.5, truth)
    assert fit_schedules(migrants.sort_index(), people[::-1], ages).parameters["mu2"] == pytest.approx([20], abs=0.05)


def test_accounts_match_their_zones():
    initial, none = pd.Series({"N": 1000.0, "S": 2000.0}), pd.Series({"S": 0.0, "N": 0.0})
    migrants = pd.DataFrame({"S": {"S": 0, "N": 10}, "N": {"S": 0, "N": 0}})
    accounts = estimate_accounts(initial, none, pd.Series({"S": 7.0, "N": 0.0}), migrants, np.array([True, True]))
    assert accounts.persons[0, 0, 0, 1] == 10
    assert accounts.persons[:, :, 1].sum(axis=(0, 1)) == pytest.approx([0, 7])


def test_counts_are_matched_to_their_age_groups():
    groups = [AgeGroup(0, 5), AgeGroup(5, 10)]
    assert regroup(pd.Series({"5-9": 7.0, "0-4": 3.0}), groups, groups, np.ones(131)) == pytest.approx([3, 7])


def test_an_estimate_is_scored_against_the_same_cells():
    assert misallocated_pct(pd.Series({"S": 30, "N": 10}), pd.Series({"N": 10, "S": 30})) == 0
