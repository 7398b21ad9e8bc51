"""Fit one year: the controls first, then each pattern as far as those before it allow."""

import numpy as np

from ravenstein.arrays import Bools, ratio
from ravenstein.balancing import BalanceResult, Table, balance
from ravenstein.balancing.result import describe
from ravenstein.errors import InputError
from ravenstein.estimation.controls import YearControls
from ravenstein.estimation.evidence import CORRIDOR, Adjustment
from ravenstein.estimation.scaling import TRACE, empty_slices, fill_slices, fit, independence, scale_to

RELAXED_SWEEPS = 10


class YearFit:
    """A pattern by corridor is an offset, as in Raymer et al. Any other is scaled and met as a margin."""

    def __init__(self, controls: YearControls) -> None:
        self.controls = controls
        self.space = controls.space
        self.seeds = controls.seeds + controls.mirrored
        self.targets = list(controls.targets)
        self.offsets: list[Table] = []
        self.adjustments = list(controls.adjustments)
        self._unfrozen = list(controls.mirrored)
        self._may_fill = True
        self._pooled_dims: set[str] = set()

    def has_use_for(self, dims: tuple[str, ...]) -> bool:
        """False if a table that outranks it already fixes every cell of such a pattern."""
        varying = {dim for dim in self.space.plain(dims) if self.space.sizes[dim] > 1}
        complete = [table for table in self.targets + self._unfrozen if not np.isnan(table.values).any()]
        return not any(varying <= self.space.plain(table.dims) for table in complete)

    def add(self, pattern: Table, may_fill: bool, free_places: Bools | None = None) -> None:
        """It need not be met at any `free_places` on its first axis."""
        space = self.space
        self._freeze_offsets()
        if free_places is not None:
            pattern = self._without(pattern, free_places)
        if slices := empty_slices(space, pattern, self.targets):
            cell = describe(space.cell(slices[0].dims, int(slices[0].values.argmax())))
            if not may_fill:
                what = (
                    f"{slices[0].name} has {slices[0].values.max():.10g} at {cell} in {self.controls.year}, but this"
                    " pattern is all zeros there"
                )
                raise InputError.at(
                    pattern.name, what, "Use `smoothing: auto`, which fills such cells from the pooled pattern."
                )
            detail = (
                f"It is all zeros at {cell} and in {sum(np.count_nonzero(unmet.values) for unmet in slices) - 1:,} more"
                " such places, which took its pooled pattern."
            )
            self.adjustments.append(
                Adjustment(
                    "pattern_zero_filled", pattern.name, detail, max(float(unmet.values.sum()) for unmet in slices)
                )
            )
            pattern = fill_slices(space, pattern, slices)
        if CORRIDOR in pattern.dims:
            self._add_offset(pattern, may_fill)
            return
        scaled = scale_to(space, pattern, self.targets)
        if not scaled.converged and may_fill:
            scaled = scale_to(space, self._with_trace(pattern), self.targets)
        if not scaled.converged and may_fill:
            detail = "It cannot be scaled to the sources that outrank it, so they alone decide what it would have."
            self.adjustments.append(Adjustment("pattern_left_out", pattern.name, detail))
            return
        if not scaled.converged:
            raise InputError.at(
                pattern.name,
                f"its zeros leave no way to meet the controls of {self.controls.year}. {scaled.message.rstrip('.')}",
                "Use `smoothing: auto`.",
            )
        self.targets.append(pattern.with_values(np.where(np.isnan(pattern.values), np.nan, scaled.values)))
        shares = ratio(scaled.values, scaled.values.sum()) - np.nan_to_num(pattern.values) / np.nansum(pattern.values)
        detail = (
            f"It was scaled to agree with the sources that outrank it, which moved {50 * np.abs(shares).sum():.2f}% of"
            " its total between cells."
        )
        self.adjustments.append(Adjustment("pattern_scaled", pattern.name, detail, float(scaled.values.sum())))

    def _without(self, pattern: Table, places: Bools) -> Table:
        """Every corridor starts from the pooled pattern. Otherwise those between zones would have it twice over."""
        rest = pattern.dims[1:]
        if self._pooled_dims.isdisjoint(rest):
            self._pooled_dims |= set(rest)
            pooled = pattern.values.sum(axis=0)
            self.seeds.append(Table(rest, pooled / pooled.mean() + TRACE))
        values = pattern.values.copy()
        values[places] = np.nan
        return pattern.with_values(values)

    def lean_towards(self, shares: Table) -> None:
        """Let the population's make-up decide whatever the tables of flows leave open."""
        self._freeze_offsets()
        self.seeds.append(shares)
        detail = "Where no table of flows says otherwise, groups move in proportion to their numbers by origin and age."
        self.adjustments.append(Adjustment("population_shares_used", "", detail))

    def solve(self) -> BalanceResult:
        """Meet every target. If no table can, relax the lowest-ranked until one can."""
        while not (result := fit(self.space, self.targets, self.seeds + self.offsets)).converged:
            if self._may_fill and not all(offset.values.all() for offset in self.offsets):
                self.offsets = [offset if offset.values.all() else self._with_trace(offset) for offset in self.offsets]
            elif self._may_relax():
                self._relax_last()
            else:
                names = [table.name for table in self.targets + self.offsets]
                remedy = "Check these totals: moves inside a zone do not count, unless `includes_within` says so."
                raise InputError.at(
                    ", ".join(dict.fromkeys(names)),
                    f"the margins of {self.controls.year} cannot be met. {result.message.rstrip('.')}",
                    remedy,
                )
        return result

    def _may_relax(self) -> bool:
        """A pattern may give way, and so may rounded controls after the first."""
        has_pattern = len(self.targets) > len(self.controls.targets)
        later_controls = self.controls.controls[1 : len(self.targets)]
        return has_pattern or any(control.rounding > 1 for control in later_controls)

    def _add_offset(self, pattern: Table, may_fill: bool) -> None:
        values = pattern.values
        for earlier in self.offsets:
            # What an earlier offset already says must not be said twice.
            shared = self.space.total(pattern.with_values(values), self.space.shared(pattern.dims, earlier.dims))
            values = ratio(values, self.space.spread(shared, pattern.dims))
        self.offsets.append(pattern.with_values(values / values.mean()))
        self._unfrozen.append(pattern)
        self._may_fill &= may_fill

    def _freeze_offsets(self) -> None:
        """Fix what the offsets have settled, so that later patterns cannot undo it."""
        if self._unfrozen:
            result = self.solve()
            self.targets += [table.with_values(result.margin(table.dims).values) for table in self._unfrozen]
            self._unfrozen = []

    def _with_trace(self, table: Table) -> Table:
        self.adjustments.append(
            Adjustment(
                "pattern_zero_filled",
                table.name,
                "Its zeros were raised to a trace, without which the controls cannot be met.",
            )
        )
        return table.with_values(table.values + TRACE * independence(self.space, table))

    def _relax_last(self) -> None:
        last = self.targets[-1]
        total = float(np.nansum(last.values))
        scaling = balance(
            self.targets,
            self.seeds + self.offsets,
            space=self.space,
            absolute_tolerance=1e-6 * total,
            max_iterations=RELAXED_SWEEPS,
        ).scalings[-1]
        typical = float(np.median(scaling.values[scaling.values > 0])) if scaling.values.any() else 1.0
        self.seeds.append(scaling.with_values(np.maximum(scaling.values / typical, TRACE)))
        self.targets.pop()
        detail = (
            "No table meets it together with the sources that outrank it, so it was followed only as far as they allow."
        )
        self.adjustments.append(Adjustment("margin_relaxed", last.name, detail))
