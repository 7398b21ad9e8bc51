import numpy as np
import pandas as pd
import pytest
from ipfn import ipfn

from dense_tables import AXES, dense_fit, random_case
from ravenstein.balancing import BalancingError, Pairs, Space, Status, Table, balance
from shared_data import DATA, needs_data

OFF_DIAGONAL = Table(("o", "d"), 1 - np.eye(3))


def margin(table, dims):
    return Table(tuple(dims), np.einsum(f"{AXES}->{dims}", table))


@pytest.mark.parametrize(
    "margins",
    [("od", "oa", "da", "as"), ("o", "d"), ("od", "oas", "das", "ae"), ("oda", "se", "de"), ("oe", "da", "s")],
)
@pytest.mark.parametrize("sparse", [False, True])
def test_factors_agree_with_a_dense_fit(margins, sparse):
    truth, census = random_case(1)
    expected = dense_fit(np.broadcast_to(census[:, :, None, None], truth.shape), truth, margins)
    first, second = np.nonzero(1 - np.eye(5))
    pairs = Pairs("od", ("o", "d"), first, second, (5, 5)) if sparse else None
    space = Space({dim: range(size) for dim, size in zip(AXES, truth.shape, strict=True)}, pairs)
    result = balance([margin(truth, dims) for dims in margins], Table(tuple("ode"), census), space=space)
    np.testing.assert_allclose(result.values, expected[first, second] if sparse else expected, atol=1e-6)


@pytest.mark.parametrize("share", [0.05, 0.6])
@pytest.mark.parametrize("keep", ["", "o", "da", "od", "ode", "oda", "odase", "oase", "s"])
def test_margins_over_many_pairs_equal_the_dense_sums(share, keep):
    rng = np.random.default_rng(0)
    used = rng.random((120, 120)) < share
    sizes = dict(zip(AXES, (120, 120, 30, 2, 3), strict=True))
    arrays = {dims: rng.random([sizes[dim] for dim in dims]) for dims in ("ode", "oas", "da", "ae")}
    expected = np.einsum(f"od,{','.join(arrays)}->{keep}", used, *arrays.values(), optimize=True)
    space = Space({dim: range(n) for dim, n in sizes.items()}, Pairs("p", ("o", "d"), *np.nonzero(used), used.shape))
    factors = [space.conform(Table(tuple(dims), values)) for dims, values in arrays.items()]
    np.testing.assert_allclose(space.margin(factors, space.ordered(keep)), expected[used] if "od" in keep else expected)


@pytest.mark.parametrize("share", [0.05, 0.6])
@pytest.mark.parametrize("groups", [(), (3,)])
def test_products_over_pairs_equal_the_dense_ones(share, groups):
    rng = np.random.default_rng(0)
    used, vectors = rng.random((40, 40)) < share, rng.random((40, 2, *groups))
    full, ends = rng.random((40, 40, 2)) * used[:, :, None], rng.permutation(np.argwhere(used)).T
    product = Pairs("p", ("o", "d"), *ends, used.shape).matrices(full[*ends])
    np.testing.assert_allclose(product(vectors, False), np.einsum("odk,dk...->ok...", full, vectors))
    np.testing.assert_allclose(product(vectors, True), np.einsum("odk,ok...->dk...", full, vectors))


def test_agrees_with_ipfn():
    truth, census = random_case(2, zones=4)
    margins = [margin(truth, dims) for dims in ("od", "oa", "da", "as")]
    seed = np.broadcast_to(census[:, :, None, None], truth.shape).copy()
    with np.errstate(invalid="ignore"):
        peer = ipfn.ipfn(
            seed.copy(),
            [each.values for each in margins],
            [[0, 1], [0, 2], [1, 2], [2, 3]],
            convergence_rate=1e-12,
            rate_tolerance=0,
            max_iteration=200,
        ).iteration()
    np.testing.assert_allclose(balance(margins, Table(tuple(AXES), seed)).values, peer, atol=1e-6)


@needs_data
@pytest.mark.parametrize("year", ["02", "03"])
def test_northern_ireland_example(year):
    folder = DATA / "answers" / "northern_ireland_ipf"
    seed = np.loadtxt(folder / "Cens_Seed.csv", delimiter=",")
    margins = [Table("o", np.loadtxt(folder / f"Row_{year}.csv")), Table("d", np.loadtxt(folder / f"Col_{year}.csv"))]
    published = pd.read_csv(folder / f"Est20{year}.csv").to_numpy()
    assert np.abs(balance(margins, Table(("o", "d"), seed)).values - published).max() < 0.004


def test_unequal_totals_are_an_error_that_gives_both():
    with pytest.raises(BalancingError, match=r"200 .* 203"):
        balance([Table("o", [120, 80]), Table("d", [100, 103])])


def test_unequal_totals_are_rescaled_when_asked_and_recorded():
    result = balance([Table("o", [120, 80]), Table("d", [100, 103])], reconcile=True)
    np.testing.assert_allclose(result.margin("d").values, [20000 / 203, 20600 / 203])
    assert [(each.margin, each.target) for each in result.rescaled] == [("d", 103)]


def test_a_positive_target_on_zero_seeds_names_the_cell():
    labels = {"o": ["north", "south"]}
    result = balance([Table("o", [5, 5], labels), Table("d", [5, 5])], Table(("o", "d"), [[1, 1], [0, 0]]))
    assert result.status is Status.INFEASIBLE
    with pytest.raises(BalancingError, match="o south"):
        result.table()


def test_an_out_total_above_all_other_in_totals_is_infeasible_promptly():
    result = balance([Table("o", [80, 10, 10]), Table("d", [40, 30, 30])], OFF_DIAGONAL)
    assert (result.status, result.worst.cell, result.worst.fitted) == (Status.INFEASIBLE, {"o": 0}, 60)
    assert result.iterations < 20


def test_infeasibility_that_no_single_cell_shows_is_proved():
    # Rows 0 and 1 need 12 between them, but reach only columns 0 and 1, which hold 11.
    seed = [[1, 1, 0, 0], [1, 1, 0, 0], [1, 1, 1, 1], [1, 1, 1, 1]]
    result = balance([Table("o", [6, 6, 6, 6]), Table("d", [5, 6, 6, 7])], Table(("o", "d"), seed))
    assert result.status is Status.INFEASIBLE
    assert result.iterations < 200


def test_margins_that_force_a_zero_still_converge():
    result = balance([Table("o", [60, 20, 20]), Table("d", [40, 30, 30])], OFF_DIAGONAL, absolute_tolerance=1e-5)
    np.testing.assert_allclose(result.values, [[0, 30, 30], [20, 0, 0], [20, 0, 0]], atol=1e-3)


def test_a_zone_with_no_migrants_gets_zeros():
    result = balance([Table("o", [4, 6, 0]), Table("d", [6, 4, 0])], OFF_DIAGONAL)
    np.testing.assert_allclose(result.values, [[0, 4, 0], [6, 0, 0], [0, 0, 0]])


def test_a_seed_that_fits_comes_back_unchanged():
    seed = np.array([[0.1, 2.7], [3.3, 4.0]])
    result = balance([Table("o", seed.sum(1)), Table("d", seed.sum(0))], Table(("o", "d"), seed))
    assert result.iterations == 0
    assert (result.values == seed).all()


def test_the_iteration_limit_reports_the_worst_cell():
    seed = Table(("o", "d"), [[1, 1e-4], [1e-4, 1]])
    result = balance([Table("o", [9, 1]), Table("d", [1, 9])], seed, max_iterations=2)
    assert (result.status, result.iterations, result.worst.margin) == (Status.NOT_CONVERGED, 2, "o")
    assert result.worst.error > 1


def test_axes_and_labels_are_matched_by_name():
    seed = Table(("d", "o"), [[1, 1], [1, 1], [2, 2]], {"o": ["a", "b"], "d": ["x", "y", "z"]})
    result = balance([Table("o", [12, 4], {"o": ["b", "a"]})], seed)
    np.testing.assert_allclose(result.margin(("o", "d")).values, [[1, 1, 2], [3, 3, 6]])


@pytest.mark.parametrize("scale", [1, 0.37, 0.01])
def test_integers_fractions_and_proportions_are_accepted_and_left_alone(scale):
    seed, rows, columns = np.array([[1, 2], [2, 4]]), np.array([60, 40]) * scale, np.array([50, 50]) * scale
    before = [each.copy() for each in (seed, rows, columns)]
    result = balance([Table("o", rows), Table("d", columns)], Table(("o", "d"), seed))
    np.testing.assert_allclose(result.values, np.array([[30, 30], [20, 20]]) * scale)
    assert all((old == new).all() for old, new in zip(before, (seed, rows, columns), strict=True))


def test_a_missing_target_is_left_free():
    result = balance([Table("o", [6, np.nan]), Table("d", [5, 5])])
    np.testing.assert_allclose(result.values, [[3, 3], [2, 2]])


@pytest.mark.parametrize("bad", [-1, np.inf])
def test_impossible_values_are_refused(bad):
    with pytest.raises(ValueError, match="negative or infinite"):
        balance([Table("o", [1, bad])])
