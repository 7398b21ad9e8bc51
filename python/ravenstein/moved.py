"""Keep every released import path working after its code has moved.

When you move or rename a module or a public name, add a line to `MOVED`. tests/python/promises fails until you do.
"""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pkgutil import resolve_name
from types import ModuleType

PACKAGE = "ravenstein."
# From the released "module" or "module:name" to where it is now.
MOVED = {
    "estimation.broadening": "estimation.flow_evidence",
    "estimation.trends": "estimation.patterns",
    "households.counts": "rates.households",
    "households.measuring": "rates.households",
    "pipeline.accounts.cohorts": "pipeline.accounts",
    "pipeline.accounts.transitions": "pipeline.accounts",
    "pipeline.age_shares": "pipeline.harmonising",
    "pipeline.age_shares:SINGLE_YEARS": "harmonising.splitting:SINGLE_YEARS",
    "pipeline.age_shares:age_shares": "retired.pipeline:age_shares",
    "pipeline.area_classes": "pipeline.schedules",
    "pipeline.area_classes:MOST_TESTED": "schedules.classification:MOST_TESTED",
    "pipeline.area_classes:OLDEST_COMPARED": "schedules.classification:OLDEST_COMPARED",
    "pipeline.audit.plausibility": "pipeline.audit",
    "pipeline.base_rates": "rates.base_rates",
    "pipeline.base_rates:FEWEST_YEARS": "rates.window:FEWEST_YEARS",
    "pipeline.base_rates:HISTORY_YEARS": "rates.window:HISTORY_YEARS",
    "pipeline.base_rates:MOST_FLOW_CELLS": "retired.pipeline:MOST_FLOW_CELLS",
    "pipeline.cohort_events": "pipeline.accounts",
    "pipeline.context:FINGERPRINT_VARIABLE": "retired.pipeline:FINGERPRINT_VARIABLE",
    "pipeline.context:INPUTS_VARIABLE": "retired.pipeline:INPUTS_VARIABLE",
    "pipeline.demographic_inputs": "pipeline.rates.inputs",
    "pipeline.demography": "rates.demography",
    "pipeline.demography:GIRLS_SHARE": "rates.vital:GIRLS_SHARE",
    "pipeline.demography:OLD_AGE": "ages:OLD_AGE",
    "pipeline.demography:USUAL_WIDTH": "harmonising.grids:USUAL_WIDTH",
    "pipeline.estimate": "pipeline.estimation.estimate",
    "pipeline.estimation.model_choice": "pipeline.estimation.validation",
    "pipeline.evidence": "pipeline.estimation.evidence",
    "pipeline.evidence:ALL_YEARS": "retired.pipeline:ALL_YEARS",
    "pipeline.evidence:KEPT_CELLS": "estimation.flow_evidence:KEPT_CELLS",
    "pipeline.expectations": "pipeline.ingest.expectations",
    "pipeline.expectations:check_sources": "retired.pipeline:check_sources",
    "pipeline.factors": "pipeline.estimation.stored_flows",
    "pipeline.forecasts.flows": "pipeline.forecasts",
    "pipeline.forecasts.history": "pipeline.forecasts",
    "pipeline.frames": "frames",
    "pipeline.frames:column": "pipeline.tables:column",
    "pipeline.frames:distance_matrix": "pipeline.tables:distance_matrix",
    "pipeline.frames:frame_of": "pipeline.tables:frame_of",
    "pipeline.frames:study_of": "retired.pipeline:study_of",
    "pipeline.groupings": "pipeline.structure",
    "pipeline.harmonising.ages": "pipeline.harmonising",
    "pipeline.households.stored": "retired.projection",
    "pipeline.households.storing": "pipeline.households",
    "pipeline.ingest.expectations:check_sources": "retired.pipeline:check_sources",
    "pipeline.ingest:NOT_STATED_AGE": "retired.pipeline:NOT_STATED_AGE",
    "pipeline.ingest:counts": "pipeline.ingest.raw:counts",
    "pipeline.ingest:lookups": "retired.pipeline:lookups",
    "pipeline.ingest:numbered_parts": "pipeline.ingest.raw:numbered_parts",
    "pipeline.ingest:settings": "retired.pipeline:settings",
    "pipeline.ingest:tables": "pipeline.ingest.raw:tables",
    "pipeline.ingest:zones": "pipeline.ingest.raw:zones",
    "pipeline.interaction": "pipeline.structure",
    "pipeline.life_tables:MOST_ZONES": "pipeline.rates.inputs:MOST_LIFE_TABLE_ZONES",
    "pipeline.life_tables.tables": "pipeline.life_tables",
    "pipeline.life_tables.tables:MOST_ZONES": "pipeline.rates.inputs:MOST_LIFE_TABLE_ZONES",
    "pipeline.migration_events": "rates.migration",
    "pipeline.model_choice": "pipeline.estimation.validation",
    "pipeline.projection_intervals": "retired.simulation",
    "pipeline.projections:DEFAULT_YEARS": "projection.inputs:DEFAULT_YEARS",
    "pipeline.projections:PRINCIPAL": "projection.scenario:PRINCIPAL",
    "pipeline.projections:project": "retired.projection:project",
    "pipeline.projections.backtests:MOST_BASES": "pipeline.base_years:MOST_BASES",
    "pipeline.projections.backtests:backtests": "retired.pipeline:backtests",
    "pipeline.projections.backtests:spread_out": "pipeline.base_years:spread_out",
    "pipeline.projections.effects": "projection.effects",
    "pipeline.projections.group_backtests": "pipeline.projections.backtests",
    "pipeline.projections.group_backtests:MOST_BASES": "pipeline.base_years:MOST_GROUP_BASES",
    "pipeline.projections.group_totals": "retired.projection",
    "pipeline.projections.group_totals:group_warnings": "projection.effects:group_warnings",
    "pipeline.projections.projector": "retired.projection",
    "pipeline.projections.runs": "retired.projection",
    "pipeline.projections.scenarios": "projection.scenario",
    "pipeline.projections.scenarios:additions": "retired.projection:additions",
    "pipeline.projections.scenarios:is_in_force": "projection.levers:is_in_force",
    "pipeline.projections.scenarios:multipliers": "retired.projection:multipliers",
    "pipeline.projections.scenarios:reach": "retired.projection:reach",
    "pipeline.projections.scenarios:size_in": "projection.levers:size_in",
    "pipeline.projections.scenarios:zone_codes": "retired.projection:zone_codes",
    "pipeline.projections.targets": "retired.projection",
    "pipeline.projections.targets:on_path": "projection.scenario:on_path",
    "pipeline.rates.notes": "pipeline.rates.storing",
    "pipeline.rates.settings": "pipeline.rates.inputs",
    "pipeline.rates.storing:years_of_rates": "retired.pipeline:years_of_rates",
    "pipeline.rates.stored": "pipeline.projections.stored",
    "pipeline.relations": "pipeline.tables",
    "pipeline.results": "pipeline.tables",
    "pipeline.retired": "retired.pipeline",
    "pipeline.rows": "pipeline.tables",
    "pipeline.rows:Table": "pipeline.tables:ArrowTable",
    "pipeline.rows:grid": "pipeline.tables:cell_labels",
    "pipeline.rows:stacked": "retired.pipeline:stacked",
    "pipeline.scenarios": "projection.scenario",
    "pipeline.scenarios:additions": "retired.projection:additions",
    "pipeline.scenarios:is_in_force": "projection.levers:is_in_force",
    "pipeline.scenarios:multipliers": "retired.projection:multipliers",
    "pipeline.scenarios:reach": "retired.projection:reach",
    "pipeline.scenarios:size_in": "projection.levers:size_in",
    "pipeline.scenarios:zone_codes": "retired.projection:zone_codes",
    "pipeline.schedule_counts": "pipeline.schedules",
    "pipeline.schedules:BORROW_BELOW": "schedules.borrowing:BORROW_BELOW",
    "pipeline.schedules.classes": "pipeline.schedules",
    "pipeline.schedules.counts": "pipeline.schedules",
    "pipeline.schedules.fits": "pipeline.schedules",
    "pipeline.structure.groupings": "pipeline.structure",
    "pipeline.structure.interaction": "pipeline.structure",
    "pipeline.transition_accounts": "pipeline.accounts",
    "pipeline.transition_accounts:OVERSEAS_ROUNDS": "accounts.periods:OVERSEAS_ROUNDS",
    "pipeline.validation": "pipeline.estimation.validation",
    "projection:Volatility": "retired.simulation:Volatility",
    "projection:random_multipliers": "retired.simulation:random_multipliers",
    "projection.additions": "projection.constraints",
    "projection.additions:EVENTS": "retired.projection:EVENTS",
    "projection.cohort_component": "projection.step",
    "projection.cohort_component:GAINS": "projection.components:GAINS",
    "projection.cohort_component:LOSSES": "projection.components:LOSSES",
    "projection.cohort_component:Multipliers": "projection.components:Multipliers",
    "projection.cohort_component:Projected": "projection.projector:Projected",
    "projection.cohort_component:project_cohorts": "projection.projector:project_cohorts",
    "projection.group_rates": "projection.inputs",
    "projection.intervals": "retired.simulation",
    "projection.life_table": "lifetables.projection",
    "projection.methods.recommended:CONSTANT_SHARE": "projection.inputs:USUAL_WEIGHTS.constant_share",
    "projection.methods.recommended:LATEST_GROWTH": "projection.inputs:USUAL_WEIGHTS.latest_growth",
    "projection.methods.recommended:RATIOS": "projection.inputs:USUAL_WEIGHTS.ratios",
    "projection.methods.recommended:STUDENT_AGES": "projection.methods.recommended:ENTRY_AGES",
    "projection.publishing": "projection.output",
    "projection.request": "projection.inputs",
    "projection.request:Request": "retired.projection:Request",
    "projection.request:Trajectory": "projection.output:Trajectory",
    "projection.request:ZoneTargets": "projection.zone_totals:ZoneTargets",
    "projection.stepping": "projection.zone_totals",
    "projection.stepping:Advance": "retired.projection:Advance",
    "projection.stepping:Steer": "retired.projection:Steer",
    "projection.stepping:Stepper": "retired.projection:Stepper",
    "projection.totals": "projection.constraints",
    "projection.uncertainty": "retired.simulation",
    "rates:volatilities": "retired.simulation:volatilities",
    "rates.between_counts": "rates.demography",
    "rates.borrowing": "rates.pooling",
    "rates.cohort_ratios": "rates.start",
    "rates.corridor_rates": "rates.pooling",
    "rates.corridor_rates:STUDENT_AGES": "rates.pooling:YOUNG_ADULTS",
    "rates.factoring": "rates.replay",
    "rates.flow_ages": "rates.migration",
    "rates.flow_rows": "rates.migration",
    "rates.gaps": "rates.base_rates",
    "rates.grids": "harmonising.grids",
    "rates.group_fertility": "rates.groups",
    "rates.placing": "rates.step_events",
    "rates.reference": "rates.replay",
    "rates.shrinking": "rates.pooling",
    "rates.special": "rates.demography",
    "rates.spreading": "rates.events",
    "rates.timing": "rates.events",
    "rates.trend": "rates.window",
    "rates.volatility": "retired.simulation",
    "rates.volatility:KINDS": "projection.components:KINDS",
    "readers.age_labels": "readers.meaning.age_labels",
    "readers.blanks": "readers.layout.data_rows",
    "readers.cells": "readers.layout.cells",
    "readers.cells:NON_MOVERS": "readers.labels:NON_MOVERS",
    "readers.choosing": "readers.layout.choosing",
    "readers.columns": "readers.layout.columns",
    "readers.count_columns": "readers.layout.count_columns",
    "readers.count_columns:choose_kind": "readers.layout.kinds:choose_kind",
    "readers.families": "readers.meaning.titles",
    "readers.faulty_cells": "readers.formats.workbooks",
    "readers.files": "readers.formats.files",
    "readers.formats.faulty_cells": "readers.formats.workbooks",
    "readers.formats.packed_keys": "readers.formats.sdmx_csv",
    "readers.formats.spaced_text": "readers.formats.text",
    "readers.formats.unread": "readers.formats.files",
    "readers.headings": "readers.meaning.headings",
    "readers.labels:is_total": "readers.meaning.spellings:is_total",
    "readers.labels:parse_sex": "readers.meaning.spellings:parse_sex",
    "readers.labels:parse_year": "readers.meaning.spellings:parse_year",
    "readers.labels:reference_years": "readers.meaning.spellings:reference_years",
    "readers.labels:total_or_not_stated": "readers.meaning.spellings:total_or_not_stated",
    "readers.labels:without_years": "readers.meaning.spellings:without_years",
    "readers.labels:years_in": "readers.meaning.spellings:years_in",
    "readers.layout:FOOTNOTE": "readers.layout.sheet_layout:FOOTNOTE",
    "readers.layout:GSS_CODE": "readers.publishers.ons:GSS_CODE",
    "readers.layout:Layout": "readers.layout.sheet_layout:Layout",
    "readers.layout.absent_cells": "readers.layout.data_rows",
    "readers.layout.area_row": "readers.layout.orientation",
    "readers.layout.blanks": "readers.layout.data_rows",
    "readers.layout.column_contents": "readers.layout.column_roles",
    "readers.layout.flat_files": "readers.layout.columns",
    "readers.layout.other_headings": "readers.layout.count_columns",
    "readers.layout.panels": "readers.layout.columns",
    "readers.layout.records": "readers.records",
    "readers.layout.scales": "readers.layout.figures",
    "readers.layout.table_end": "readers.layout.sections",
    "readers.layout.text_columns": "readers.layout.column_roles",
    "readers.layout.total_rows": "readers.layout.row_labels",
    "readers.layout.wanted_rows": "readers.layout.row_labels",
    "readers.limits": "readers.formats.limits",
    "readers.meaning.directions": "readers.meaning.area_labels",
    "readers.meaning.families": "readers.meaning.titles",
    "readers.meaning.subjects": "readers.meaning.titles",
    "readers.meaning.years": "readers.meaning.spellings",
    "readers.numbers": "readers.formats.numbers",
    "readers.orientation": "readers.layout.orientation",
    "readers.outline": "readers.layout.outline",
    "readers.publishers.publisher": "readers.publisher",
    "readers.rounding": "readers.tidy.totals",
    "readers.sheet": "readers.formats.sheet",
    "readers.text": "readers.formats.text",
    "readers.text_columns": "readers.layout.column_roles",
    "readers.tidy.categories": "readers.tidy.tidier",
    "readers.tidy.open_ages": "readers.tidy.tidier",
    "readers.tidy.rounding": "readers.tidy.totals",
    "readers.tidying": "readers.tidy.tidier",
    "readers.titles": "readers.meaning.titles",
    "readers.total_rows": "readers.layout.row_labels",
    "readers.totals": "readers.tidy.totals",
    "readers.workbooks": "readers.formats.workbooks",
    "readers.wrapping": "readers.layout.wrapping",
    "study.agreement": "study.checks",
    "study.agreement:check_controls": "study.controls:check_controls",
    "study.areas:DISTRICT_ENTITIES": "readers.publishers.ons:DISTRICT_ENTITIES",
    "study.areas:NATIONS": "readers.publishers.ons:NATIONS",
    "study.base": "keys",
    "study.draft_areas": "study.drafting.zones",
    "study.draft_choices": "study.drafting.entries",
    "study.draft_entries": "study.drafting.entries",
    "study.draft_file": "study.drafting.draft",
    "study.draft_zones": "study.drafting.zones",
    "study.drafting:Draft": "study.drafting.draft:Draft",
    "study.drafting:Entry": "study.drafting.entries:Entry",
    "study.drafting:WHOLE_AREA": "study.drafting.draft:WHOLE_AREA",
    "study.drafting:draft_study": "study.drafting.draft:draft_study",
    "study.drafting:unused_name": "study.drafting.draft:unused_name",
    "study.group_rules": "study.ethnic_groups",
    "study.group_rules:unknown_group": "study.scenario_checks:unknown_group",
    "report.data:MOST_CELLS": "report.detail.reading:MOST_CELLS",
    "report.data:PARTNERS": "report.detail.corridors:PARTNERS",
    "study.projection_spec": "projection.scenario",
    "study.projection_spec:COMPONENTS": "projection.components:COMPONENTS",
    "study.projection_spec:MAX_HORIZON_YEARS": "study.spec:MAX_HORIZON_YEARS",
    "study.projection_spec:MIGRATION": "projection.components:MIGRATION",
    "study.projection_spec:Projection": "study.spec:Projection",
    "study.projection_spec:RateYears": "keys:RateYears",
    "study.projection_spec:Years": "keys:Years",
    "study.split_tables:COVERED_BY": "retired.pipeline:COVERED_BY",
    "study.yaml_limits": "study.spec_file",
    "study.zones:ELSEWHERE": "grid:ELSEWHERE",
    "warehouse.age_bands": "warehouse.contents",
    "warehouse.connection": "warehouse.contents",
    "warehouse.dbt_main": "warehouse.building.dbt_main",
    "warehouse.dbt_run": "warehouse.building.dbt_run",
    "warehouse.diff_inputs": "warehouse.diff",
    "warehouse.diff_zones": "warehouse.diff",
    "warehouse.export_workbook": "warehouse.export",
    "warehouse.freshness": "warehouse.building.reuse",
    "warehouse.postgres_names": "warehouse.postgres_publication",
    "warehouse.projection_summary": "warehouse.summary",
    "warehouse.reuse": "warehouse.building.reuse",
    "warehouse.reuse:reuse": "retired.pipeline:reuse",
}
_WITH_MOVED_NAMES = {old.partition(":")[0] for old in MOVED if ":" in old}
_WITH_MOVED_MODULES = {old.rpartition(".")[0] for old in MOVED if ":" not in old}


class Forwarder:
    """An import hook, which finds the modules and names in `MOVED`."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if not name.startswith(PACKAGE):
            return None
        old = name.removeprefix(PACKAGE)
        if old in MOVED:
            return ModuleSpec(name, _MovedLoader())
        if old not in _WITH_MOVED_NAMES | _WITH_MOVED_MODULES:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin:
            spec.loader = _ForwardingLoader(name, spec.origin)
        return spec


class _ForwardingLoader(SourceFileLoader):
    """For a module that is still there, but has lost some of its names or submodules."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_moved_name, self.name, vars(module).get("__getattr__"))
        # A package that became one module must still look like a package, for its old submodules to import.
        vars(module).setdefault("__path__", [])


class _MovedLoader(Loader):
    """A module that moved whole is its new self. One whose names went to several places gets a stand-in."""

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(PACKAGE)
        if old in _WITH_MOVED_NAMES | _WITH_MOVED_MODULES:
            vars(module)["__path__"] = []
            module.__class__ = _StandIn
        else:
            sys.modules[module.__name__] = import_module(PACKAGE + MOVED[old])


class _StandIn(ModuleType):
    """Reads and sets each name where it now lives."""

    def __getattr__(self, name: str) -> object:
        if name.startswith("__") and name != "__all__":
            raise AttributeError(name)
        if name == "__all__":
            return [each for each in dir(self) if not each.startswith("_")]
        return getattr(*self._home_of(name))

    def __setattr__(self, name: str, value: object) -> None:
        if name.startswith("__") or isinstance(value, ModuleType):
            super().__setattr__(name, value)
        else:
            vars(self).setdefault("__before__", {}).setdefault(name, getattr(self, name, None))
            setattr(*self._home_of(name), value)

    def __delattr__(self, name: str) -> None:
        # This is how a test's patch is undone, when the name is not in the patched object's own dict.
        setattr(*self._home_of(name), vars(self)["__before__"].pop(name))

    def __dir__(self) -> list[str]:
        old = self.__name__.removeprefix(PACKAGE)
        elsewhere = [key.partition(":")[2] for key in MOVED if key.startswith(f"{old}:")]
        return sorted({*dir(import_module(PACKAGE + MOVED[old])), *elsewhere})

    def _home_of(self, name: str) -> tuple[ModuleType, str]:
        old = self.__name__.removeprefix(PACKAGE)
        module, _, new_name = MOVED.get(f"{old}:{name}", f"{MOVED[old]}:{name}").partition(":")
        return import_module(PACKAGE + module), new_name


def _moved_name(old_path: str, otherwise: Callable[[str], object] | None, name: str) -> object:
    if new := MOVED.get(f"{old_path.removeprefix(PACKAGE)}:{name}"):
        return resolve_name(PACKAGE + new)
    if otherwise is None:
        raise AttributeError(f"module '{old_path}' has no attribute '{name}'")
    return otherwise(name)


def on_demand(package: str, **homes: str) -> Callable[[str], object]:
    """A package's `__getattr__`, for public names that are slow to import. `homes` gives each one's submodule."""

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module '{package}' has no attribute '{name}'")
        return resolve_name(f"{package}.{homes[name]}:{name}")

    return find
