"""A year's controls: what they cover, and whether they agree."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.balancing import Space, Table
from ravenstein.balancing.consistency import overlaps
from ravenstein.balancing.result import describe
from ravenstein.balancing.table import Dims
from ravenstein.errors import InputError, listing
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ORIGIN, SEX, Adjustment, Evidence
from ravenstein.estimation.scaling import TRACE, empty_slices, fill_slices, independence, pooled, scale_to
from ravenstein.tolerance import DISAGREEMENT_REMEDY, rounding_allowance


@dataclass(frozen=True, eq=False)
class Control:
    """The controls of one year that share their dimensions, as one table."""

    table: Table
    is_observed: Bools
    rounding: float
    merged: float
    sources: tuple[str, ...]

    def allowance(self, space: Space, dims: Dims) -> Floats:
        """How far rounding could have moved each of this table's totals over `dims`."""
        cells = space.total(self.table.with_values(np.ones_like(self.table.values)), dims).values
        return rounding_allowance(self.rounding, cells * self.merged, space.total(self.table, dims).values)


@dataclass
class YearControls:
    """`targets` are the `controls` scaled to agree; `seeds` mark coverage; `mirrored` seed missing corridors.

    `unsuppressed` is zero where a lone control has a gap that nothing can fill.
    """

    space: Space
    year: int
    controls: list[Control]
    seeds: list[Table] = field(default_factory=list)
    mirrored: list[Table] = field(default_factory=list)
    targets: list[Table] = field(default_factory=list)
    adjustments: list[Adjustment] = field(default_factory=list)
    unsuppressed: list[Table] = field(default_factory=list)

    @classmethod
    def agree(cls, space: Space, evidence: Sequence[Evidence], masks: Sequence[Table] = ()) -> "YearControls":
        """`masks` are zero for any further cells that are to get no estimate."""
        ranked = sorted(evidence, key=attrgetter("rank"))
        _require_one_measure(ranked)
        by_dims: dict[Dims, list[Evidence]] = {}
        for counts in ranked:
            by_dims.setdefault(counts.dims, []).append(counts)
        self = cls(space, ranked[0].year, [_merged(space, same) for same in by_dims.values()], list(masks))
        for position in range(len(self.controls)):
            for end in (DESTINATION, ORIGIN):
                self._free_missing_corridors(position, end)
        self._mark_coverage()
        for position, control in enumerate(self.controls):
            self._require_agreement(control, self.controls[:position])
            self.targets.append(self._scaled(control.table))
        return self

    def _free_missing_corridors(self, position: int, end: str) -> None:
        """A zone with no corridors at one end, but a total elsewhere, shares it as the reverse flows are shared."""
        space = self.space
        pairs = self.space.pairs
        control = self.controls[position]
        totals = [space.total(control.table, (end,)).values for control in self.controls if end in control.table.dims]
        if pairs is None or CORRIDOR not in control.table.dims or not totals:
            return
        table = control.table
        total = np.nan_to_num(totals).max(axis=0)
        known = table.with_values(np.nan_to_num(table.values))
        reverse = pairs.reversed(space.total(known, (CORRIDOR,)).values)
        # A total that rounding could explain is no sign of a missing corridor.
        is_missing = (space.total(table, (end,)).values == 0) & (total > control.allowance(space, (end,)))
        is_missing &= pairs.total_by(end, reverse) > 0
        if not is_missing.any():
            return
        gaps = space.spread(Table(end, is_missing), table.dims) > 0
        by_origin = space.total(known, space.ordered({ORIGIN, *table.dims[1:]}))
        profile = space.spread(by_origin, table.dims) + TRACE * pooled(space, table, (CORRIDOR,))
        profile = ratio(profile, Table(table.dims, profile).summed_to((CORRIDOR,)).view(table.dims))
        self.mirrored.append(
            table.with_values(np.where(gaps, Table(CORRIDOR, reverse + TRACE).view(table.dims) * profile, 1))
        )
        freed = table.with_values(np.where(gaps, np.nan, table.values))
        self.controls[position] = replace(control, table=freed, is_observed=control.is_observed & ~gaps)
        zones = listing([space.labels[end][index] for index in np.flatnonzero(is_missing).tolist()])
        detail = f"It has no corridor with {end} {zones}, so that total was shared as the reverse flows are."
        self.adjustments.append(Adjustment("missing_corridors", control.sources[0], detail, total[is_missing].sum()))

    def _mark_coverage(self) -> None:
        """Cells that no control covers get no estimate, and so count as zero in every control."""
        known = [control.table.with_values(~np.isnan(control.table.values)) for control in self.controls]
        coverage = (self._covered_corridors(known), self._covered(known, AGE), self._covered(known, SEX))
        masks = [mask for mask in coverage if not mask.values.all()]
        self.adjustments += [self._not_covered(mask) for mask in masks]
        self.seeds += masks
        for position, control in enumerate(self.controls):
            if np.isnan(control.table.values).any():
                self.controls[position] = self._with_uncovered_as_zero(control, masks)

    def _covered(self, known: Sequence[Table], dim: str) -> Table:
        """The members of `dim` that some control speaks for. If none has that dimension, all are covered."""
        space = self.space
        masks = [space.total(cells, (dim,)).values > 0 for cells in known if dim in space.plain(cells.dims)]
        return Table(dim, np.any(masks, axis=0) if masks else np.ones(space.sizes[dim]))

    def _covered_corridors(self, known: Sequence[Table]) -> Table:
        """Both ends must be covered, and some one control must speak for the corridor or for an end of it."""
        space = self.space
        is_covered = space.product([self._covered(known, ORIGIN), self._covered(known, DESTINATION)], (CORRIDOR,)) > 0
        by_place = [
            space.total(cells, cells.dims[:1])
            for cells in known
            if cells.dims and cells.dims[0] in (CORRIDOR, ORIGIN, DESTINATION)
        ]
        if by_place:
            is_covered = is_covered & np.any([space.spread(cells, (CORRIDOR,)) > 0 for cells in by_place], axis=0)
        return Table(CORRIDOR, is_covered)

    def _not_covered(self, mask: Table) -> Adjustment:
        uncovered = np.flatnonzero(mask.values == 0)
        named = [describe(self.space.cell(mask.dims, index)) for index in uncovered[:4].tolist()]
        if more := len(uncovered) - len(named):
            named.append(f"and {more:,} more")
        detail = f"No control covers {'; '.join(named)}: those flows have no rows."
        return Adjustment("not_covered", self.controls[0].sources[0], detail)

    def _with_uncovered_as_zero(self, control: Control, masks: Sequence[Table]) -> Control:
        """Its unknown cells stay free only where another control can fill them."""
        values = control.table.values
        is_free = np.isnan(values) & (self.space.margin(masks, control.table.dims) > 0)
        if len(self.controls) == 1 and is_free.any():
            detail = (
                f"{int(is_free.sum()):,} suppressed or missing cells have no total to fill them from, and have no rows."
            )
            self.adjustments.append(Adjustment("not_covered", control.sources[0], detail))
            self.unsuppressed.append(control.table.with_values(~is_free))
            is_free[...] = False
        return replace(
            control,
            is_observed=control.is_observed | (np.isnan(values) & ~is_free),
            table=control.table.with_values(np.where(is_free, np.nan, np.nan_to_num(values))),
        )

    def _require_agreement(self, control: Control, earlier: Sequence[Control]) -> None:
        space = self.space
        for other, theirs in zip(
            earlier, overlaps(space, control.table, [control.table for control in earlier]), strict=True
        ):
            ours = space.total(control.table, theirs.dims).values
            allowed = control.allowance(space, theirs.dims) + other.allowance(space, theirs.dims)
            excess = np.nan_to_num(np.abs(ours - theirs.values) - allowed)
            if excess.max() > 0:
                at = int(excess.argmax())
                what = (
                    f"two controls disagree about {self.year}: for {describe(space.cell(theirs.dims, at))}, "
                    f"it adds to {ours.flat[at]:.10g} but {other.table.name} adds to {theirs.values.flat[at]:.10g}"
                )
                raise InputError.at(control.table.name, what, DISAGREEMENT_REMEDY)

    def _scaled(self, table: Table) -> Table:
        if not self.targets:
            return table
        # Rounding can have turned every cell of a small total to zero.
        filled = fill_slices(self.space, table, empty_slices(self.space, table, self.targets))
        result = scale_to(self.space, filled, self.targets)
        if not result.converged:
            result = scale_to(
                self.space, table.with_values(table.values + TRACE * independence(self.space, table)), self.targets
            )
        if not result.converged:
            raise InputError.at(
                table.name,
                f"it cannot be made to agree with the other controls of {self.year}. {result.message.rstrip('.')}",
                "Check their totals.",
            )
        return table.with_values(np.where(np.isnan(table.values), np.nan, result.values))


def _require_one_measure(ranked: Sequence[Evidence]) -> None:
    first, *others = ranked
    for other in others:
        if other.measure != first.measure:
            what = (
                f"it is a control of {other.measure} for {first.year}, but {first.source} is a control of"
                f" {first.measure}"
            )
            raise InputError.at(
                other.source, what, "Controls of one year must share their measure: make one a pattern."
            )


def _merged(space: Space, evidence: Sequence[Evidence]) -> Control:
    first = evidence[0]
    values = first.table(space).values
    for part in evidence[1:]:
        more = part.table(space).values
        if (clash := (values > 0) & (more > 0)).any():
            cell = describe(space.cell(first.dims, int(clash.argmax())))
            what = (
                f"the cell ({cell}) of {first.year} is repeated: it is also in the control"
                f" {listing([other.source for other in evidence[: evidence.index(part)]])}"
            )
            raise InputError.at(part.source, what, "Give each cell in one control only, or make one source a pattern.")
        values = np.fmax(values, more)
    for part in evidence:
        values.reshape(-1)[part.positions[np.isnan(part.counts)]] = np.nan
    is_observed = ~np.isnan(values)
    for part in evidence:
        if part.is_estimated is not None:
            is_observed.reshape(-1)[part.positions[part.is_estimated]] = False
    sources = tuple(dict.fromkeys(part.source for part in evidence))
    table = Table(first.dims, values, name=" with ".join(sources))
    return Control(
        table, is_observed, max(part.rounding for part in evidence), max(part.merged for part in evidence), sources
    )
