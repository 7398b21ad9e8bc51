"""Model 3 of Raymer, Smith and Giulietti (2008), for whichever margins there are."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.balancing import BalanceResult, Space, Table
from ravenstein.balancing.result import describe
from ravenstein.errors import InputError
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.controls import Control, YearControls
from ravenstein.estimation.evidence import AGE, DESTINATION, ORIGIN, SEX, Adjustment, Evidence, Settings
from ravenstein.estimation.open_systems import external_totals
from ravenstein.estimation.patterns import Pattern
from ravenstein.estimation.scaling import LOOSE_MOVES
from ravenstein.estimation.year_fit import YearFit

# Estimates are kept until their factors hold this many values. The rest are made again when asked for again.
REMEMBERED_CELLS = 25_000_000
# A control's cell that the fit moves by no more than this is still the control's own count.
_UNCHANGED_MOVES = 2 * LOOSE_MOVES
# With less than this share of the moves, external zones take the pooled patterns, as any other zone would.
LEAST_OUTSIDE_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class YearFlows:
    """One year's flows as the product of `factors`, and then of `sex_ratio`.

    Each of `covered` is zero for cells that no control speaks for: they have no flow here, which is not to say that
    they had none.
    """

    space: Space
    factors: tuple[Table, ...]
    sex_ratio: Table
    covered: tuple[Table, ...] = ()

    def margin(self, *dims: str, adjusted: bool = True, among: Sequence[Table] = ()) -> Floats:
        """Flows summed to `dims`, in the space's order. Origin with destination gives one axis of corridors.

        `among` are masks of the cells to count.
        """
        factors = [*self.factors]
        if adjusted and not (self.sex_ratio.values == 1).all():
            factors.append(self.sex_ratio)
        return self.space.margin([*factors, *among], self.space.ordered(dims))


@dataclass(frozen=True, eq=False)
class YearEstimate:
    """One year's `flows`, with how they were fitted. `observed` marks the cells that a control gives, if any does."""

    year: int
    fit: BalanceResult
    factors: tuple[Table, ...]
    sex_ratio: Table
    observed: Table | None
    adjustments: tuple[Adjustment, ...]
    given: tuple[Table, ...]
    covered: tuple[Table, ...] = ()

    @property
    def stored_cells(self) -> int:
        return sum(table.values.size for table in {*self.fit.factors, *self.factors, *self.given})

    def is_given(self, *dims: str) -> Bools:
        """Which cells of the margin over `dims` are sums of a control's own counts."""
        space = self.fit.space
        ordered = space.ordered(dims)
        found = np.zeros(space.shape(space.ordered(dims)), dtype=bool)
        for mask in self.given:
            if {dim for dim in space.plain(dims) if space.sizes[dim] > 1} <= space.plain(mask.dims):
                doubts = space.total(mask.with_values(mask.values == 0), space.shared(mask.dims, dims))
                found |= space.spread(doubts, ordered) == 0
        return found

    @property
    def flows(self) -> YearFlows:
        return YearFlows(self.fit.space, self.factors, self.sex_ratio, self.covered)

    def margin(self, *dims: str, adjusted: bool = True, among: Sequence[Table] = ()) -> Floats:
        """See `YearFlows.margin`."""
        return self.flows.margin(*dims, adjusted=adjusted, among=among)


class Estimator:
    """Estimates each year that has a control.

    With origin-destination, origin-age, destination-age and age-sex controls and a census pattern
    m by origin, destination and ethnic group, it fits log mu = OD + OA + DA + AS + log m. Controls
    also serve as patterns of last resort, for years and zones that they do not cover. `may_fill`
    lets a pattern's zeros be filled even without smoothing. Zones that `is_external` marks take up any
    difference between the others' in- and out-totals.
    """

    def __init__(
        self,
        space: Space,
        evidence: Sequence[Evidence],
        settings: Settings | None = None,
        composition: Composition | None = None,
        *,
        may_fill: bool = False,
        is_external: Bools | None = None,
    ) -> None:
        self.is_external = is_external
        self.space = space
        self.settings = settings or Settings()
        self._estimates: dict[int, YearEstimate] = {}
        self.may_fill = may_fill or self.settings.smoothing == "auto"
        self.composition = composition if self.settings.smoothing == "auto" else None
        ranked = sorted(evidence, key=attrgetter("rank"))
        controls = [table for table in ranked if table.use == "control"]
        patterns = [table for table in ranked if table.use != "control"]
        self.evidence = controls + patterns
        self.years = sorted({control.year for control in controls})
        self.patterns = self._as_patterns(patterns + controls)

    def estimate(self, year: int) -> YearEstimate:
        estimate = self._estimates.get(year) or self._estimate(year)
        # A new dict, since another thread may be reading or pickling the old one.
        estimates = {**self._estimates, year: estimate}
        if sum(kept.stored_cells for kept in estimates.values()) <= REMEMBERED_CELLS:
            self._estimates = estimates
        return estimate

    def _as_patterns(self, evidence: Sequence[Evidence]) -> list[Pattern]:
        """One pattern from the tables of each use and dimensions, unless they are all empty."""
        series: dict[tuple[object, ...], list[Evidence]] = {}
        for table in evidence:
            series.setdefault((table.use, table.dims), []).append(table)
        profile = self._age_profile()
        patterns = [Pattern(self.space, tables, self.settings, profile, self.composition) for tables in series.values()]
        return [pattern for pattern in patterns if pattern.years]

    def _estimate(self, year: int) -> YearEstimate:
        sources = [table for table in self.evidence if table.year == year and table.use == "control"]
        controls = self._controls(sources)
        fitting = self._with_patterns(controls, sources[0].measure)
        fit = fitting.solve()
        adjustments = fitting.adjustments + self._unknown_dimensions(sources[0].source)
        factors = fit.factors
        observed = None
        given = []
        for control in controls.controls:
            table = control.table
            change = np.nan_to_num(np.abs(fit.margin(table.dims).values - table.values))
            adjustments += self._account_for(change, control, controls)
            given.append(table.with_values(control.is_observed & (change <= _UNCHANGED_MOVES)))
            if self._has_every_dimension(table):
                observed = given[-1]
                is_met_in_full = change.max() <= _UNCHANGED_MOVES and not np.isnan(table.values).any()
                if is_met_in_full:
                    factors = (table,)
        sex_ratio, sex_adjustments = self._sex_ratios(self.space.margin(factors, (AGE, SEX)))
        distinct_adjustments = tuple(dict.fromkeys(adjustments + sex_adjustments))
        covered = (*controls.seeds, *controls.unsuppressed)
        return YearEstimate(year, fit, factors, sex_ratio, observed, distinct_adjustments, tuple(given), covered)

    def _controls(self, sources: Sequence[Evidence]) -> YearControls:
        if self.is_external is not None and (
            external := external_totals(self.space, self.is_external, sources, self.evidence)
        ):
            controls = YearControls.agree(self.space, [*sources, *external.controls], [external.corridors])
            controls.adjustments.append(external.adjustment)
            return controls
        return YearControls.agree(self.space, sources)

    def _with_patterns(self, controls: YearControls, measure: str) -> YearFit:
        """The year's controls, then each pattern that adds to them, then the population's make-up."""
        fitting = YearFit(controls)
        has_flows = np.nansum(controls.targets[0].values) > 0
        free_places = {} if self._is_nearly_closed(controls) else self._free_places
        for pattern in self.patterns:
            if has_flows and fitting.has_use_for(pattern.dims):
                carried = pattern.at(controls.year, measure)
                fitting.adjustments += carried.adjustments
                fitting.add(carried.table, self.may_fill or not pattern.is_declared, free_places.get(pattern))
        if self.composition is not None:
            shares = self.composition.shares(controls.year)
            if fitting.has_use_for(shares.dims):
                fitting.lean_towards(shares)
        return fitting

    def _is_nearly_closed(self, controls: YearControls) -> bool:
        """If so, the outside's few moves cannot take up all that the tables of moves in and out differ by."""
        if self.is_external is None:
            return True
        shares = {}
        for target in reversed(controls.targets):
            for end in self.space.plain(target.dims) & {ORIGIN, DESTINATION}:
                moves = self.space.total(target.with_values(np.nan_to_num(target.values)), (end,)).values
                shares[end] = float(ratio(moves[self.is_external].sum(), moves.sum()))
        return len(shares) == 2 and sum(shares.values()) < LEAST_OUTSIDE_SHARE

    @cached_property
    def _free_places(self) -> dict[Pattern, Bools]:
        """The external zones that a pair of patterns, of moves in and of moves out, both lack.

        Those who leave them are the zones' in-movers. To give them the pooled pattern of the zones' out-movers would
        undo the table that has their own.
        """
        if self.is_external is None:
            return {}
        free = {}
        for pattern in self.patterns:
            lacked = pattern.lacked_places()
            if lacked is not None and (lacked & self.is_external).any():
                free[pattern] = lacked & self.is_external
        ends = {pattern.dims for pattern in free}
        return {each: free[each] for each in free if {(end, *each.dims[1:]) for end in (ORIGIN, DESTINATION)} <= ends}

    def _has_every_dimension(self, table: Table) -> bool:
        lacking = set(self.space.labels) - self.space.plain(table.dims)
        return all(self.space.sizes[dim] == 1 for dim in lacking)

    def _age_profile(self) -> Floats:
        """National shares by age, spliced from the sources in rank order. Zero where none covers."""
        profile = np.zeros(self.space.sizes[AGE])
        one_of_each_source = {table.rank: table for table in self.evidence if AGE in table.dims}
        for table in one_of_each_source.values():
            ages = np.unravel_index(table.positions, self.space.shape(table.dims))[table.dims.index(AGE)]
            counts = np.bincount(ages, np.nan_to_num(table.counts), len(profile))
            both = (profile > 0) & (counts > 0)
            profile = np.where(
                profile > 0, profile, counts * ratio(profile[both].sum(), counts[both].sum(), otherwise=1.0)
            )
        return profile

    def _account_for(self, change: Floats, control: Control, controls: YearControls) -> list[Adjustment]:
        if change.max() <= _UNCHANGED_MOVES:
            return []
        at = int(change.argmax())
        dims = control.table.dims
        slack = sum(
            float(source.allowance(self.space, self.space.shared(dims, source.table.dims)).max())
            for source in controls.controls
        )
        cell = describe(self.space.cell(dims, at))
        if change.max() > slack + max(source.allowance(self.space, ()).max() for source in controls.controls):
            what = (
                f"no table meets it and the other controls of {controls.year}: at {cell} it is out by"
                f" {change.max():.10g}"
            )
            raise InputError.at(control.table.name, what, "Check these totals, or make one source a pattern.")
        detail = (
            "It differs from an earlier control by no more than rounding, and was scaled to it. The largest change is"
            f" at {cell}."
        )
        return [
            Adjustment("control_reconciled", source, detail, float(change.sum()), float(change.max()))
            for source in control.sources
        ]

    def _unknown_dimensions(self, source: str) -> list[Adjustment]:
        informed = self.space.plain(dim for table in self.evidence for dim in table.dims)
        unknown = [dim for dim, labels in self.space.labels.items() if len(labels) > 1 and dim not in informed]
        return [
            Adjustment("spread_evenly", source, f"No source gives the {dim}, so flows were spread evenly over it.")
            for dim in unknown
        ]

    def _sex_ratios(self, by_age_sex: Floats) -> tuple[Table, list[Adjustment]]:
        """Young men under-register: raise them to the number of women in each listed group."""
        ratios = np.ones_like(by_age_sex)
        adjustments = []
        for listed in self.settings.sex_adjustment:
            ages = [listed.holds(AgeGroup.from_label(str(label))) for label in self.space.labels[AGE]]
            female, male = (list(self.space.labels[SEX]).index(sex) for sex in ("female", "male"))
            women = by_age_sex[ages, female].sum()
            men = by_age_sex[ages, male].sum()
            factor = women / men if women > 0 and men > 0 else 1.0
            ratios[ages, male] = factor
            adjustments.append(
                Adjustment(
                    "sex_adjustment",
                    "",
                    f"Male flows aged {listed.label} were multiplied by {factor:.4f}.",
                    float(men * (factor - 1)),
                )
            )
        return Table((AGE, SEX), ratios), adjustments
