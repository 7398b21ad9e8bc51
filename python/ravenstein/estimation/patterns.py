"""Carry a pattern to any year: fill its gaps, interpolate between its years and extrapolate past them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Space, Table
from ravenstein.errors import listing
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, Adjustment, Evidence, Settings
from ravenstein.estimation.scaling import independence, pooled
from ravenstein.estimation.smoothing import holds_proportions, smooth
from ravenstein.estimation.trends import damped_growth, interpolate, persistence

# A share that geometric extrapolation multiplies by more than e^30 is already all or nothing.
LOG_GROWTH_LIMIT = 30.0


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
        self.space, self.settings, self.age_profile = space, settings, age_profile
        self.evidence = sorted(evidence, key=lambda each: each.rank)
        self.dims = self.evidence[0].dims
        self.composition = composition if ETHNIC in self.dims else None
        self.is_declared = self.evidence[0].use == "pattern"
        self.years = sorted({each.year for each in evidence if np.nansum(each.counts) > 0})
        self._recent: dict[tuple[int, bool], Carried] = {}

    def at(self, year: int, measure: str) -> Carried:
        if year in self.years:
            # A table of the very year and measure is a count of these flows, not a sample of like ones.
            return self.prepared(year, self._first(year).measure != measure)
        before, after = [each for each in self.years if each < year], [each for each in self.years if each > year]
        if before and after:
            used, how = [before[-1], after[0]], f"interpolated between {before[-1]} and {after[0]}"
        else:
            nearest = before[::-1] or after
            used = nearest[: {"hold": 1, "geometric": 2, "damped": 3}[self.settings.extrapolation]]
            how = (
                f"held at {used[0]}"
                if len(used) == 1
                else f"extrapolated ({self.settings.extrapolation}) from {listing(sorted(used))}"
            )
        carried = [self.prepared(each, True) for each in used]
        tables = [each.table.values for each in carried]
        if self.composition is not None:
            tables = [
                table * self.composition.growth(self.dims, since, year)
                for table, since in zip(tables, used, strict=True)
            ]
            how += ", and moved with each group's share of the population"
        if len(used) == 1:
            values = tables[0]
        elif before and after:
            values = interpolate(tables[0], tables[1], (year - used[0]) / (used[1] - used[0]))
        elif self.settings.extrapolation == "geometric":
            change = ratio(tables[0] / tables[0].sum(), tables[1] / tables[1].sum(), otherwise=1.0)
            growth = np.log(np.where(change > 0, change, 1)) * (year - used[0]) / (used[0] - used[1])
            values = tables[0] * np.exp(growth.clip(-LOG_GROWTH_LIMIT, LOG_GROWTH_LIMIT))
        else:
            values = self._damped(carried, tables, used, year)
        note = Adjustment("pattern_carried", self._first(used[0]).source, f"Its proportions were {how}.")
        return Carried(
            carried[0].table.with_values(values),
            [note, *dict.fromkeys(each for one in carried for each in one.adjustments)],
        )

    def _damped(self, carried: list[Carried], tables: list[Floats], used: list[int], year: int) -> Floats:
        """The simple structure follows its damped trend, while the finer detail fades."""
        details = [np.ones(()) if each.detail is None else each.detail for each in carried]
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
        return next(each for each in self.evidence if each.year == year)

    def _prepared(self, year: int, is_sample: bool) -> Carried:
        first, *others = [each for each in self.evidence if each.year == year]
        table, adjustments = first.table(self.space), []
        for other in others:
            table = table.with_values(np.where(np.isnan(table.values), other.table(self.space).values, table.values))
        is_gap, detail = np.isnan(table.values), None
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
        space, gaps = self.space, []
        for dim in (ORIGIN, DESTINATION, AGE):
            if dim in space.plain(self.dims):
                known = space.total(table.with_values(~np.isnan(table.values)), (dim,)).values
                gaps += [f"{dim} {space.labels[dim][index]}" for index in np.flatnonzero(known == 0).tolist()]
        values = table.values
        if AGE in self.dims:
            # Ages beyond the source's take the nearest age's pattern, at the level that other sources give.
            axis = self.dims.index(AGE)
            covered = np.flatnonzero(table.with_values(~np.isnan(values)).summed_to((AGE,)).values)
            nearest = np.arange(space.sizes[AGE]).clip(covered[0], covered[-1])
            level = np.where(
                nearest == np.arange(len(nearest)), 1.0, ratio(self.age_profile, self.age_profile[nearest])
            )
            values = values.take(nearest, axis=axis) * Table(AGE, level).view(self.dims)
        table = table.with_values(values)
        if self.dims[0] in (CORRIDOR, ORIGIN, DESTINATION):
            is_uncovered = np.isnan(values).reshape(len(values), -1).all(axis=1)
            typical = np.nansum(values) / max(1, (~is_uncovered).sum())
            values = np.where(
                Table(self.dims[0], is_uncovered).view(self.dims) > 0,
                typical * pooled(space, table, self.dims[:1]),
                values,
            )
        return table.with_values(np.where(np.isnan(values), independence(space, table), values)), listing(
            gaps
        ) or "some cells"
