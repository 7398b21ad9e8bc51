"""Carry a pattern to any year: fill its gaps, interpolate between its years and extrapolate past them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.balancing import Space, Table
from ravenstein.errors import listing
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, Adjustment, Evidence, Settings
from ravenstein.estimation.scaling import independence, pooled
from ravenstein.estimation.smoothing import holds_proportions, smooth

# A share that geometric extrapolation multiplies by more than e^30 is already all or nothing.
LOG_GROWTH_LIMIT = 30.0
# How many of the nearest tables each kind of extrapolation looks at.
_TABLES_USED = {"hold": 1, "geometric": 2, "damped": 3}

# No cell is taken to grow or shrink more than fourfold past the last table, however long the wait.
LOG_DAMPED_LIMIT = float(np.log(4))


@dataclass(frozen=True, eq=False)
class Carried:
    table: Table
    adjustments: list[Adjustment]
    # The part of a smoothed table that is in terms of three or more dimensions.
    detail: Floats | None = None


class Pattern:
    """Tables of the same dimensions over time. In any one year the earliest source wins where it covers."""

    def __init__(
        self,
        space: Space,
        evidence: Sequence[Evidence],
        settings: Settings,
        age_profile: Floats,
        composition: Composition | None,
    ) -> None:
        self.space = space
        self.settings = settings
        self.age_profile = age_profile
        self.evidence = sorted(evidence, key=lambda table: table.rank)
        self.dims = self.evidence[0].dims
        self.composition = composition if ETHNIC in self.dims else None
        self.is_declared = self.evidence[0].use == "pattern"
        self.years = sorted({table.year for table in evidence if np.nansum(table.counts) > 0})
        self._recent: dict[tuple[int, bool], Carried] = {}

    def at(self, year: int, measure: str) -> Carried:
        if year in self.years:
            # A table of the very year and measure is a count of these flows, not a sample of like ones.
            return self.prepared(year, is_sample=self._first(year).measure != measure)
        used = self._years_to_use(year)
        carried = [self.prepared(known_year, is_sample=True) for known_year in used]
        values, how = self._carry(carried, used, year)
        if self.composition is not None:
            how += ", and moved with each group's share of the population"
        note = Adjustment("pattern_carried", self._first(used[0]).source, f"Its proportions were {how}.")
        inherited = dict.fromkeys(adjustment for known in carried for adjustment in known.adjustments)
        return Carried(carried[0].table.with_values(values), [note, *inherited])

    def lacked_places(self) -> Bools | None:
        """The origins or destinations that no year of it covers. None unless it is by one of those, and by more."""
        if self.dims[0] not in (ORIGIN, DESTINATION) or len(self.dims) == 1:
            return None
        gaps = np.all([np.isnan(table.table(self.space).values) for table in self.evidence], axis=0)
        return np.asarray(gaps.reshape(len(gaps), -1).all(axis=1))

    def _years_to_use(self, year: int) -> list[int]:
        """The years on either side of `year`; or, if all are on one side, the nearest few, nearest first."""
        before = [known_year for known_year in self.years if known_year < year]
        after = [known_year for known_year in self.years if known_year > year]
        if before and after:
            return [before[-1], after[0]]
        nearest_first = before[::-1] if before else after
        return nearest_first[: _TABLES_USED[self.settings.extrapolation]]

    def _carry(self, carried: list[Carried], used: list[int], year: int) -> tuple[Floats, str]:
        """The pattern's cells in `year`, from its tables of the years `used`; and how, in words."""
        tables = [known.table.values for known in carried]
        if self.composition is not None:
            tables = [
                table * self.composition.growth(self.dims, since, year)
                for table, since in zip(tables, used, strict=True)
            ]
        if len(used) == 1:
            return tables[0], f"held at {used[0]}"
        if used[0] < year < used[1]:
            fraction = (year - used[0]) / (used[1] - used[0])
            return interpolate(tables[0], tables[1], fraction), f"interpolated between {used[0]} and {used[1]}"
        how = f"extrapolated ({self.settings.extrapolation}) from {listing(sorted(used))}"
        if self.settings.extrapolation == "geometric":
            return _geometric(tables, used, year), how
        return self._damped(carried, tables, used, year), how

    def _damped(self, carried: list[Carried], tables: list[Floats], used: list[int], year: int) -> Floats:
        """The simple structure follows its damped trend, while the finer detail fades."""
        details = [np.ones(()) if known.detail is None else known.detail for known in carried]
        simple = [Table(self.dims, table / detail) for table, detail in zip(tables, details, strict=True)]
        kept = persistence(details[0], details[1], simple[0].values) ** (abs(year - used[0]) / abs(used[0] - used[1]))
        return np.asarray(simple[0].values * np.exp(damped_growth(self.space, simple, used, year)) * details[0] ** kept)

    def prepared(self, year: int, is_sample: bool) -> Carried:
        """One of its own years, smoothed and with its gaps filled. The last few are kept for the years near them."""
        recent = self._recent
        found = recent.get((year, is_sample)) or self._prepared(year, is_sample)
        self._recent = dict([*recent.items(), ((year, is_sample), found)][-5:])
        return found

    def _first(self, year: int) -> Evidence:
        return next(table for table in self.evidence if table.year == year)

    def _prepared(self, year: int, is_sample: bool) -> Carried:
        first, *others = [table for table in self.evidence if table.year == year]
        table = first.table(self.space)
        adjustments = []
        for other in others:
            table = table.with_values(np.where(np.isnan(table.values), other.table(self.space).values, table.values))
        is_gap = np.isnan(table.values)
        detail = None
        if is_sample and self.settings.smoothing == "auto" and not holds_proportions(table):
            smoothed = smooth(self.space, table)
            values = np.where(is_gap, np.nan, smoothed.simple * smoothed.detail)
            detail = np.where(is_gap, 1.0, smoothed.detail)
            moved = float(np.nansum(np.abs(values - table.values))) / 2
            adjustments.append(
                Adjustment(
                    "pattern_smoothed", first.source, f"Its {year} counts were shrunk toward simpler models.", moved
                )
            )
            table = table.with_values(values)
        if is_gap.any():
            table, gaps = self._without_gaps(table)
            adjustments.append(
                Adjustment(
                    "pattern_gap_filled",
                    first.source,
                    f"In {year} it says nothing of {gaps}, which took the pooled pattern of the rest.",
                )
            )
        return Carried(table, adjustments, detail)

    def _without_gaps(self, table: Table) -> tuple[Table, str]:
        gaps = self._named_gaps(table)
        if AGE in self.dims:
            table = self._with_every_age(table)
        values = table.values
        if self.dims[0] in (CORRIDOR, ORIGIN, DESTINATION):
            values = self._for_every_place(table)
        return table.with_values(np.where(np.isnan(values), independence(self.space, table), values)), gaps

    def _named_gaps(self, table: Table) -> str:
        space = self.space
        gaps = []
        for dim in (ORIGIN, DESTINATION, AGE):
            if dim in space.plain(self.dims):
                known = space.total(table.with_values(~np.isnan(table.values)), (dim,)).values
                gaps += [f"{dim} {space.labels[dim][index]}" for index in np.flatnonzero(known == 0).tolist()]
        return listing(gaps) or "some cells"

    def _with_every_age(self, table: Table) -> Table:
        """Ages beyond the source's take the nearest age's pattern, at the level that other sources give."""
        ages = np.arange(self.space.sizes[AGE])
        covered = np.flatnonzero(table.with_values(~np.isnan(table.values)).summed_to((AGE,)).values)
        nearest = ages.clip(covered[0], covered[-1])
        level = np.where(nearest == ages, 1.0, ratio(self.age_profile, self.age_profile[nearest]))
        borrowed = table.values.take(nearest, axis=self.dims.index(AGE))
        return table.with_values(borrowed * Table(AGE, level).view(self.dims))

    def _for_every_place(self, table: Table) -> Floats:
        """A zone or corridor that the source lacks takes the pooled pattern, at the size of a typical one."""
        place = self.dims[0]
        values = table.values
        is_uncovered = np.isnan(values).reshape(len(values), -1).all(axis=1)
        typical = np.nansum(values) / max(1, int(np.count_nonzero(~is_uncovered)))
        filling = typical * pooled(self.space, table, (place,))
        return np.where(Table(place, is_uncovered).view(self.dims) > 0, filling, values)


def _geometric(tables: list[Floats], used: list[int], year: int) -> Floats:
    """Each cell's share goes on changing at its rate between the two nearest tables."""
    near, far = tables
    change = ratio(near / near.sum(), far / far.sum(), otherwise=1.0)
    growth = np.log(np.where(change > 0, change, 1)) * (year - used[0]) / (used[0] - used[1])
    return np.asarray(near * np.exp(growth.clip(-LOG_GROWTH_LIMIT, LOG_GROWTH_LIMIT)))


def interpolate(earlier: Floats, later: Floats, fraction: float) -> Floats:
    """Geometric, m0 (m1/m0)^fraction; but linear for a cell that is zero at either end."""
    start = earlier / earlier.sum()
    end = later / later.sum()
    geometric = start ** (1 - fraction) * end**fraction
    return np.asarray(np.where(geometric > 0, geometric, start + (end - start) * fraction) * earlier.sum())


def damped_growth(space: Space, tables: Sequence[Table], years: Sequence[int], year: int) -> Floats:
    """Log growth of each cell from years[0], the nearest table, to `year`.

    The last change is continued only as far as it is more than noise, and it fades with a time
    constant of the gap over which it was seen. A third table shows how far changes persist at all.
    """
    span = abs(years[0] - years[1])
    change, weight = _reliable_change(space, tables[0], tables[1])
    steps = 1 - np.exp(-abs(year - years[0]) / span)
    if len(tables) > 2:
        earlier = _reliable_change(space, tables[1], tables[2])[0] * span / abs(years[1] - years[2])
        steps *= float(ratio((weight * change * earlier).sum(), (weight * earlier**2).sum()).clip(0, 1))
    return np.asarray((change * steps).clip(-LOG_DAMPED_LIMIT, LOG_DAMPED_LIMIT))


def _reliable_change(space: Space, near: Table, far: Table) -> tuple[Floats, Floats]:
    """The log change in shares, its departure from the main effects shrunk by its Poisson noise."""
    level = near.values.sum() / far.values.sum()
    main = np.log(independence(space, near) / independence(space, far) / level)
    is_seen = (near.values > 0) & (far.values > 0)
    departure = np.log(np.where(is_seen, ratio(near.values, far.values * level), 1)) - np.where(is_seen, main, 0.0)
    precision = ratio(near.values * far.values, near.values + far.values)
    spread = max(0.0, float(ratio((precision * departure**2).sum() - is_seen.sum(), precision.sum())))
    return main + departure * spread * precision / (spread * precision + 1), precision


def persistence(near: Floats, far: Floats, weights: Floats) -> float:
    """How much of one table's higher-order terms was still there in the next: from their logs' correlation."""
    now = np.log(near)
    then = np.log(far)
    spread_now, spread_then = (float((weights * logs**2).sum()) for logs in (now, then))
    # The root allows for the noise in both tables, which shrinking has already paid for once.
    correlation = ratio((weights * now * then).sum(), (spread_now * spread_then) ** 0.5)
    return float(np.sqrt(correlation.clip(0, 1)))
