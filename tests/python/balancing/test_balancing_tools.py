import numpy as np
import pandas as pd
import pytest

from ravenstein.balancing import Table, balance, fit_model, from_frames, round_to_margins, to_frame
from ravenstein.estimation import flow_space


def test_long_frames_balance_whatever_their_order():
    seed = pd.DataFrame({"o": ["b", "a", "a"], "d": ["x", "x", "y"], "count": [1, 1, 1]})
    rows, columns = pd.DataFrame({"o": ["a", "b"], "count": [7, 3]}), pd.DataFrame({"count": [6, 4], "d": ["y", "x"]})
    seed, *margins = from_frames([seed, rows, columns])
    fitted = to_frame(balance(margins, seed).table()).set_index(["o", "d"])["count"]
    assert fitted.to_dict() == pytest.approx({("a", "x"): 1, ("a", "y"): 6, ("b", "x"): 3, ("b", "y"): 0})
    with pytest.raises(ValueError, match="given twice"):
        from_frames([pd.concat([rows, rows])])


@pytest.mark.parametrize("margins", [["o", "d"], [("o", "d"), ("o", "a"), ("d", "a")]])
def test_rounding_keeps_margins_and_zeros(margins):
    truth = Table(tuple("oda"), np.random.default_rng(0).poisson(4, (6, 6, 5)) * (1 - np.eye(6))[:, :, None])
    fitted = balance(
        [truth.summed_to(tuple(each)) for each in margins],
        truth.with_values(truth.values * 0 + (1 - np.eye(6))[:, :, None]),
    ).table()
    rounded = round_to_margins(fitted, margins)
    assert (rounded.values == rounded.values.round()).all()
    assert np.abs(rounded.values - fitted.values).max() < 1
    assert not rounded.values[np.eye(6, dtype=bool)].any()
    for each in margins:
        np.testing.assert_array_equal(rounded.summed_to(tuple(each)).values, truth.summed_to(tuple(each)).values)


# Agresti, Categorical Data Analysis: alcohol, cigarette and marijuana use, with the G2 of each model.
DRUGS = Table(tuple("ACM"), [[[911, 538], [44, 456]], [[3, 43], [2, 279]]])


@pytest.mark.parametrize(("terms", "g2", "freedom"), [("A C M", 1286.0, 4), ("AM CM", 187.8, 2), ("AC AM CM", 0.4, 1)])
def test_log_linear_models_match_agresti(terms, g2, freedom):
    fit = fit_model(DRUGS, [tuple(term) for term in terms.split()])
    assert (round(fit.g2, 1), fit.degrees_of_freedom) == (g2, freedom)
    assert fit.bic == pytest.approx(g2 - freedom * np.log(2276), abs=0.06)


@pytest.mark.parametrize("terms", ["o d a", "od a", "od oa", "oa da", "od oa da"])
def test_degrees_of_freedom_without_a_diagonal_equal_the_design_matrix(terms):
    names = {"o": "origin", "d": "destination", "a": "age"}
    cells = pd.DataFrame(
        [(o, d, a) for o in range(4) for d in range(4) for a in range(3) if o != d], columns=list("oda")
    )
    design = np.hstack([pd.get_dummies(cells[list(term)].astype(str).sum(axis=1)) for term in terms.split()])
    table = Table(tuple(names.values()), np.random.default_rng(0).poisson(30, (4, 4, 3)))
    fit = fit_model(
        table, [[names[dim] for dim in term] for term in terms.split()], flow_space("ABCD", ["0", "1", "2+"])
    )
    assert fit.degrees_of_freedom == len(cells) - np.linalg.matrix_rank(design.astype(float))
