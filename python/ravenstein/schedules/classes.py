"""Bracken and Bates's (1983) two classifications of areas by their schedules."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import scipy

from ravenstein.arrays import Floats, Ints, ratio, sample_of
from ravenstein.schedules.curve import Form
from ravenstein.schedules.result import ScheduleFits

MOST_CLUSTERS = 15
# Beale's F has jumped when it is this many times the largest for any finer level.
JUMP = 1.5
MAX_PASSES = 100
# Linking every pair, and moving areas one at a time, cost the square of their number. Past this, both get a head start.
MANY_AREAS = 1_000


@dataclass(frozen=True, eq=False)
class Classes:
    """`labels` number the classes from 0, largest first. `beale_f[c]` is for merging c classes into c - 1."""

    labels: Ints
    beale_f: Mapping[int, float] = field(default_factory=dict)

    @property
    def count(self) -> int:
        return int(self.labels.max()) + 1

    def totals(self, values: Floats) -> Floats:
        return np.asarray(np.eye(self.count)[self.labels].T @ values)

    def centres(self, values: Floats) -> Floats:
        return self.totals(values) / np.bincount(self.labels)[:, None]


def differences(fits: ScheduleFits) -> tuple[Floats, int]:
    """(b1 - b2)' (V1 + V2)^-1 (b1 - b2) for each pair of areas, and its degrees of freedom.

    b is the working parameters, which are free of the schedule's level.
    """
    if len(set(fits.form)) > 1:
        raise ValueError("Areas can be compared only if all were fitted with one form.")
    free = Form.named(fits.form[0]).free
    values = fits.working[:, free]
    covariance = fits.working_covariance[:, free][:, :, free]
    statistic = np.zeros((len(fits), len(fits)))
    for area in range(len(fits)):
        gaps = values[:area] - values[area]
        statistic[area, :area] = (
            gaps * np.linalg.solve(covariance[:area] + covariance[area], gaps[:, :, None])[:, :, 0]
        ).sum(axis=1)
    return statistic + statistic.T, len(free)


def classify_by_parameters(fits: ScheduleFits) -> Classes:
    """Group areas so that, within groups, pairs that do not differ most outnumber pairs that do.

    A pair scores 0, 1 or 2 as it does not differ, differs at 90% or differs at 95%.
    """
    order = _by_content(np.nan_to_num(fits.observed))
    statistic, freedom = differences(fits[order])
    scores = np.searchsorted(scipy.special.chdtri(freedom, [0.10, 0.05]), statistic)
    labels = _likeliest_groups(1.0 - scores - np.eye(len(fits)))
    # Of many areas some will stand alone by chance, so each of those gets a test at 5% over their number.
    sizes = np.bincount(labels)
    groups = np.flatnonzero(sizes > 2)
    for area in np.flatnonzero(sizes[labels] == 1):
        typical = [np.median(statistic[area, labels == group]) for group in groups]
        if typical and min(typical) < scipy.special.chdtri(freedom, 0.05 / len(fits)):
            labels[area] = groups[np.argmin(typical)]
    return Classes(_numbered(labels)[np.argsort(order)])


def _likeliest_groups(liking: Floats) -> Ints:
    """Merge groups, then move single areas, while that raises the total liking within groups."""
    labels = np.arange(len(liking))
    between = liking.copy()
    while between.max() > 0:
        kept, merged = np.unravel_index(between.argmax(), between.shape)
        labels[labels == merged] = kept
        between[kept] += between[merged]
        between[:, kept] += between[:, merged]
        between[merged] = 0
        between[:, merged] = 0
        between[kept, kept] = 0
    for _ in range(MAX_PASSES):
        before = labels.copy()
        for area in range(len(labels)):
            pull = np.bincount(labels, liking[area], len(labels))
            if pull.max() > pull[labels[area]]:
                labels[area] = pull.argmax()
        if (labels == before).all():
            break
    return labels


def classify_by_clustering(profiles: Floats, count: int | None = None) -> Classes:
    """Cluster standardised rates [area, age]: merge from many groups down, relocating areas after each merge.

    Unless `count` is given, the level is the finest at which Beale's F jumps, or else where it rises most.
    """
    if count is not None and not 1 <= count <= len(profiles):
        raise ValueError(f"{len(profiles)} areas cannot form {count} classes.")
    order = _by_content(profiles)
    points, (areas, ages) = profiles[order], profiles.shape
    most = max(count or 1, min(MOST_CLUSTERS, (areas + 1) // 2))
    labels = _first_groups(points, most)
    levels: dict[int, tuple[Ints, float]] = {}
    while True:
        labels = _relocated(points, _settled(points, labels) if areas > MANY_AREAS else labels)
        centres = Classes(labels).centres(points)
        sizes = np.bincount(labels)
        levels[len(sizes)] = labels, float(((points - centres[labels]) ** 2).sum())
        if len(sizes) == 1:
            break
        cost = scipy.spatial.distance.cdist(centres, centres, "sqeuclidean") / (1 / sizes + 1 / sizes[:, None])
        np.fill_diagonal(cost, np.inf)
        kept, merged = np.unravel_index(cost.argmin(), cost.shape)
        labels = _numbered(np.where(labels == merged, kept, labels))
    beale = {
        fine: beale_f(levels[fine - 1][1], within, fine - 1, fine, areas, ages)
        for fine, (_, within) in levels.items()
        if 1 < fine < areas
    }
    labels, _ = levels[min(count or _jump(beale), max(levels))]
    return Classes(labels[np.argsort(order)], beale)


def beale_f(coarse_within: float, fine_within: float, coarse: int, fine: int, areas: int, ages: int) -> float:
    expected = (areas - coarse) / (areas - fine) * (fine / coarse) ** (2 / ages) - 1
    return float((coarse_within - fine_within) / max(fine_within, 1e-12 * coarse_within, 1e-300) / expected)


def adjusted_rand(first: Ints, second: Ints) -> float:
    """Agreement of two classifications: 1 if identical, about 0 if by chance (Hubert and Arabie 1985)."""
    table = Classes(first).totals(np.eye(second.max() + 1)[second])
    both, rows, columns = (
        scipy.special.comb(counts, 2).sum() for counts in (table, table.sum(axis=1), table.sum(axis=0))
    )
    chance = ratio(rows * columns, scipy.special.comb(len(first), 2))
    return float(ratio(both - chance, (rows + columns) / 2 - chance, otherwise=1.0))


def _jump(beale: Mapping[int, float]) -> int:
    """A jump must last: F stays above all that came before it, at that level and every coarser one."""
    levels = sorted(beale, reverse=True)
    values = [beale[level] for level in levels]
    rises = {
        level: float(ratio(min(values[place:]), max(values[:place]))) for place, level in enumerate(levels) if place
    }
    # F always tends to rise at the last merge, which is no evidence for two groups.
    likeliest = max((level for level in rises if level > 2), key=rises.__getitem__, default=max(beale, default=1))
    return next((level for level, rise in rises.items() if rise >= JUMP), likeliest)


def _by_content(values: Floats) -> Ints:
    """An order that depends on the rows' values alone, so that ties break alike however they arrive."""
    return np.lexsort(values.T)


def _numbered(labels: Ints) -> Ints:
    _, first, positions, sizes = np.unique(labels, return_index=True, return_inverse=True, return_counts=True)
    return np.asarray(np.argsort(np.lexsort((first, -sizes)))[positions])


def _first_groups(points: Floats, count: int) -> Ints:
    """Ward's groups. Of many areas a sample is linked, and the rest join the nearest centre."""
    if len(points) == 1:
        return np.zeros(1, dtype=int)
    sample = points[sample_of(len(points), max(MANY_AREAS, 2 * count))]
    labels = _numbered(scipy.cluster.hierarchy.fcluster(scipy.cluster.hierarchy.ward(sample), count, "maxclust"))
    return labels if len(sample) == len(points) else _numbered(_nearest(points, Classes(labels).centres(sample)))


def _nearest(points: Floats, centres: Floats) -> Ints:
    return np.asarray(scipy.spatial.distance.cdist(points, centres, "sqeuclidean").argmin(axis=1))


def _settled(points: Floats, labels: Ints) -> Ints:
    """Move every area to its nearest centre at once (Lloyd's rule), while that leaves no group empty."""
    for _ in range(MAX_PASSES):
        nearest = _nearest(points, Classes(labels).centres(points))
        if (nearest == labels).all() or not np.bincount(nearest, minlength=labels.max() + 1).all():
            break
        labels = nearest
    return labels


def _relocated(points: Floats, labels: Ints) -> Ints:
    """Move areas one at a time while that lowers the within-group sum of squares (Hartigan's rule)."""
    labels = labels.copy()
    sizes = np.bincount(labels).astype(float)
    totals = Classes(labels).totals(points)
    areas = np.arange(len(points))
    squares = scipy.spatial.distance.cdist(totals / sizes[:, None], points, "sqeuclidean")
    joining = squares * (sizes / (sizes + 1))[:, None]
    joining[labels, areas] = np.inf
    negligible = 1e-12 * squares.max()
    for _ in range(MAX_PASSES * len(points)):
        gains = squares[labels, areas] * ratio(sizes, sizes - 1)[labels] - joining.min(axis=0)
        area = gains.argmax()
        if gains[area] <= negligible:
            break
        source = labels[area]
        target = joining[:, area].argmin()
        labels[area] = target
        # Only the two groups that changed are measured again.
        for group, sign in ((source, -1), (target, 1)):
            sizes[group] += sign
            totals[group] += sign * points[area]
            squares[group] = scipy.spatial.distance.cdist(totals[group, None] / sizes[group], points, "sqeuclidean")
            joining[group] = np.where(labels == group, np.inf, squares[group] * sizes[group] / (sizes[group] + 1))
    return _numbered(labels)
