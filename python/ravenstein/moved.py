"""Keep every released import path working after its code has moved.

When you move or rename a module or a public name, add a line to `MOVED`. tests/python/promises fails until you do.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pkgutil import resolve_name
from types import ModuleType

PACKAGE = "ravenstein."
# From the released "module" or "module:name" to where it is now.
MOVED = {
    "pipeline.age_shares": "pipeline.harmonising.ages",
    "pipeline.age_shares:SINGLE_YEARS": "harmonising.splitting:SINGLE_YEARS",
    "pipeline.age_shares:age_shares": "pipeline.retired:age_shares",
    "pipeline.area_classes": "pipeline.schedules.classes",
    "pipeline.area_classes:OLDEST_COMPARED": "schedules.classification:OLDEST_COMPARED",
    "pipeline.area_classes:MOST_TESTED": "schedules.classification:MOST_TESTED",
    "pipeline.base_rates": "rates.base_rates",
    "pipeline.cohort_events": "pipeline.accounts.cohorts",
    "pipeline.base_rates:HISTORY_YEARS": "rates.trend:HISTORY_YEARS",
    "pipeline.base_rates:FEWEST_YEARS": "rates.trend:FEWEST_YEARS",
    "pipeline.base_rates:MOST_FLOW_CELLS": "pipeline.retired:MOST_FLOW_CELLS",
    "pipeline.demographic_inputs": "pipeline.rates.inputs",
    "pipeline.demography": "rates.demography",
    "pipeline.demography:GIRLS_SHARE": "rates.vital:GIRLS_SHARE",
    "pipeline.demography:OLD_AGE": "ages:OLD_AGE",
    "pipeline.demography:USUAL_WIDTH": "rates.grids:USUAL_WIDTH",
    "pipeline.estimate": "pipeline.estimation.estimate",
    "pipeline.evidence": "pipeline.estimation.evidence",
    "pipeline.evidence:ALL_YEARS": "pipeline.retired:ALL_YEARS",
    "pipeline.evidence:KEPT_CELLS": "estimation.flow_evidence:KEPT_CELLS",
    "pipeline.expectations": "pipeline.ingest.expectations",
    "pipeline.factors": "pipeline.estimation.stored_flows",
    "pipeline.forecasts:BAND_YEARS": "pipeline.forecasts.history:BAND_YEARS",
    "pipeline.forecasts:BY_AGE_CELLS": "pipeline.forecasts.history:BY_AGE_CELLS",
    "pipeline.forecasts:STILLWELL_ZONES": "pipeline.forecasts.history:STILLWELL_ZONES",
    "pipeline.forecasts:forecast_flows": "pipeline.forecasts.flows:forecast_flows",
    "pipeline.frames": "frames",
    "pipeline.frames:study_of": "pipeline.retired:study_of",
    "pipeline.frames:frame_of": "pipeline.relations:frame_of",
    "pipeline.frames:column": "pipeline.relations:column",
    "pipeline.frames:distance_matrix": "pipeline.relations:distance_matrix",
    "pipeline.groupings": "pipeline.structure.groupings",
    "pipeline.ingest:NOT_STATED_AGE": "pipeline.retired:NOT_STATED_AGE",
    "pipeline.ingest:numbered_parts": "pipeline.ingest.raw:numbered_parts",
    "pipeline.ingest:settings": "pipeline.retired:settings",
    "pipeline.ingest:zones": "pipeline.ingest.raw:zones",
    "pipeline.ingest:lookups": "pipeline.retired:lookups",
    "pipeline.ingest:tables": "pipeline.ingest.raw:tables",
    "pipeline.ingest:counts": "pipeline.ingest.raw:counts",
    "pipeline.interaction": "pipeline.structure.interaction",
    "pipeline.life_tables:MOST_ZONES": "pipeline.life_tables.tables:MOST_ZONES",
    "pipeline.life_tables:EVERY_AGE_ROWS": "pipeline.life_tables.tables:EVERY_AGE_ROWS",
    "pipeline.life_tables:life_tables": "pipeline.life_tables.tables:life_tables",
    "pipeline.migration_events": "rates.migration",
    "pipeline.model_choice": "pipeline.estimation.model_choice",
    "pipeline.migration_events:Migration": "rates.flow_rows:Migration",
    "pipeline.projection_intervals": "projection.intervals",
    "pipeline.projection_intervals:ASSUMED": "rates.volatility:ASSUMED",
    "pipeline.projection_intervals:volatilities": "rates.volatility:volatilities",
    "pipeline.projections:DEFAULT_YEARS": "projection.request:DEFAULT_YEARS",
    "pipeline.projections:PRINCIPAL": "study.projection_spec:PRINCIPAL",
    "pipeline.projections:project": "pipeline.projections.runs:project",
    "pipeline.rows:Relation": "pipeline.relations:Relation",
    "pipeline.rows:Table": "pipeline.rows:ArrowTable",
    "pipeline.rows:stacked": "pipeline.retired:stacked",
    "pipeline.rows:grid": "pipeline.rows:cell_labels",
    "pipeline.scenarios": "pipeline.projections.scenarios",
    "pipeline.schedule_counts": "pipeline.schedules.counts",
    "pipeline.schedules:BORROW_BELOW": "schedules.borrowing:BORROW_BELOW",
    "pipeline.schedules:FITTED_CORRIDORS": "pipeline.schedules.fits:FITTED_CORRIDORS",
    "pipeline.schedules:fit_all_schedules": "pipeline.schedules.fits:fit_all_schedules",
    "pipeline.transition_accounts": "pipeline.accounts.transitions",
    "pipeline.transition_accounts:OVERSEAS_ROUNDS": "accounts.periods:OVERSEAS_ROUNDS",
    "pipeline.validation": "pipeline.estimation.validation",
    "readers.age_labels": "readers.meaning.age_labels",
    "readers.blanks": "readers.layout.blanks",
    "readers.cells": "readers.layout.cells",
    "readers.cells:NON_MOVERS": "readers.labels:NON_MOVERS",
    "readers.choosing": "readers.layout.choosing",
    "readers.columns": "readers.layout.columns",
    "readers.count_columns": "readers.layout.count_columns",
    "readers.count_columns:choose_kind": "readers.layout.kinds:choose_kind",
    "readers.families": "readers.meaning.families",
    "readers.faulty_cells": "readers.formats.faulty_cells",
    "readers.files": "readers.formats.files",
    "readers.headings": "readers.meaning.headings",
    "readers.labels:is_total": "readers.meaning.spellings:is_total",
    "readers.labels:total_or_not_stated": "readers.meaning.spellings:total_or_not_stated",
    "readers.labels:parse_sex": "readers.meaning.spellings:parse_sex",
    "readers.labels:years_in": "readers.meaning.years:years_in",
    "readers.labels:reference_years": "readers.meaning.years:reference_years",
    "readers.labels:without_years": "readers.meaning.years:without_years",
    "readers.labels:parse_year": "readers.meaning.years:parse_year",
    "readers.layout:GSS_CODE": "readers.publishers.ons:GSS_CODE",
    "readers.layout:FOOTNOTE": "readers.layout.sheet_layout:FOOTNOTE",
    "readers.layout:Layout": "readers.layout.sheet_layout:Layout",
    "readers.limits": "readers.formats.limits",
    "readers.numbers": "readers.formats.numbers",
    "readers.orientation": "readers.layout.orientation",
    "readers.orientation:row_of_areas": "readers.layout.area_row:row_of_areas",
    "readers.outline": "readers.layout.outline",
    "readers.records": "readers.layout.records",
    "readers.rounding": "readers.tidy.rounding",
    "readers.sheet": "readers.formats.sheet",
    "readers.text": "readers.formats.text",
    "readers.text_columns": "readers.layout.text_columns",
    "readers.tidying": "readers.tidy.tidier",
    "readers.titles": "readers.meaning.titles",
    "readers.total_rows": "readers.layout.total_rows",
    "readers.totals": "readers.tidy.totals",
    "readers.workbooks": "readers.formats.workbooks",
    "readers.wrapping": "readers.layout.wrapping",
    "study.agreement:check_controls": "study.controls:check_controls",
    "study.areas:NATIONS": "readers.publishers.ons:NATIONS",
    "study.areas:DISTRICT_ENTITIES": "readers.publishers.ons:DISTRICT_ENTITIES",
}
_WITH_MOVED_NAMES = {old.partition(":")[0] for old in MOVED if ":" in old}


class Forwarder:
    """An import hook. A module that moved becomes an alias of its new self, and names that left one are looked up."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if not name.startswith(PACKAGE):
            return None
        old = name.removeprefix(PACKAGE)
        if old in MOVED:
            return ModuleSpec(name, _AliasLoader())
        if old in _WITH_MOVED_NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _ForwardingLoader(name, spec.origin)
            return spec
        return None


class _ForwardingLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward_names(self.name, module)


class _AliasLoader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        old_path = module.__name__
        sys.modules[old_path] = import_module(PACKAGE + MOVED[old_path.removeprefix(PACKAGE)])
        _forward_names(old_path, sys.modules[old_path])


def _forward_names(old_path: str, module: ModuleType) -> None:
    vars(module)["__getattr__"] = partial(_moved_name, old_path)


def _moved_name(old_path: str, name: str) -> object:
    new = MOVED.get(f"{old_path.removeprefix(PACKAGE)}:{name}")
    if new is None:
        raise AttributeError(f"module '{old_path}' has no attribute '{name}'")
    return resolve_name(PACKAGE + new)
