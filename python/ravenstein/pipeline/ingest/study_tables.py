"""The study file's own keys as tables. Those of `projection` are in several, so that a change to one reruns little."""

import platform
from importlib.metadata import version

from ravenstein import SCHEMA_VERSION, __version__
from ravenstein.pipeline.tables import Results, Rows
from ravenstein.projection.scenario import PRINCIPAL, Scenario
from ravenstein.study import Study
from ravenstein.study.spec import Projection


def study_tables(study: Study, fingerprint: str | None) -> Results:
    projection = study.projection or Projection()
    # The principal scenario comes first, and a study may redefine it.
    scenarios = list({scenario.name: scenario for scenario in [PRINCIPAL, *projection.scenarios]}.values())
    base_year = Rows("base_year:int")
    base_year.add(base_year=projection.base_year)
    plan_period = Rows("from_year:int to_year:int")
    first, last = projection.plan_period or (None, None)
    plan_period.add(from_year=first, to_year=last)
    draws = Rows("draw_count:int")
    draws.add(draw_count=projection.draws)
    return {
        "raw_plan_period": plan_period,
        "raw_draws": draws,
        "raw_settings": _settings(study, fingerprint),
        "raw_projection": _projection(projection),
        "raw_base_year": base_year,
        "raw_principal": _scenarios(scenarios[:1]),
        "raw_scenarios": _scenarios(scenarios),
        "raw_rate_years": _rate_years(scenarios),
    }


def _settings(study: Study, fingerprint: str | None) -> Rows:
    rows = Rows(
        "study_name:text study_title:text is_synthetic:bool study_json:text smoothing:text extrapolation:text"
        " sex_adjustment:text max_stored_cells:float input_fingerprint:text schema_version:int ravenstein_version:text"
        " python_version:text duckdb_version:text dbt_version:text allow_impossible:bool"
    )
    rows.add(
        study_name=study.name,
        study_title=study.title or study.name,
        is_synthetic=study.synthetic,
        allow_impossible=study.allow_impossible,
        study_json=study.model_dump_json(exclude_defaults=True),
        smoothing=study.estimation.smoothing,
        extrapolation=study.estimation.extrapolation,
        sex_adjustment=" ".join(study.estimation.sex_adjustment),
        max_stored_cells=study.estimation.max_stored_cells,
        input_fingerprint=fingerprint,
        schema_version=SCHEMA_VERSION,
        ravenstein_version=__version__,
        python_version=platform.python_version(),
        duckdb_version=version("duckdb"),
        dbt_version=version("dbt-core"),
    )
    return rows


def _projection(projection: Projection) -> Rows:
    rows = Rows("projection_method:text projection_json:text census_year:int")
    rows.add(
        projection_method=projection.method,
        projection_json=projection.model_dump_json(
            exclude_defaults=True, exclude={"scenarios", "plan_period", "draws"}
        ),
        census_year=projection.census_year,
    )
    return rows


def _scenarios(scenarios: list[Scenario]) -> Rows:
    rows = Rows("scenario:text scenario_order:int has_totals:bool scenario_json:text description:text")
    for order, scenario in enumerate(scenarios, start=1):
        rows.add(
            scenario=scenario.name,
            scenario_order=order,
            has_totals=scenario.has_national_totals,
            scenario_json=scenario.model_dump_json(exclude_defaults=True, exclude={"description"}),
            description=scenario.description,
        )
    return rows


def _rate_years(scenarios: list[Scenario]) -> Rows:
    """Each `rates_through` and `rate_years`, with the first scenario that asks for it."""
    rows = Rows("rates_through:int scenario:text scenario_order:int rate_years:text rate_years_json:text")
    first_askers: dict[tuple[int | None, str], Scenario] = {}
    for scenario in scenarios:
        first_askers.setdefault((scenario.rates_through, scenario.window), scenario)
    for order, scenario in enumerate(first_askers.values(), start=1):
        rows.add(
            rates_through=scenario.rates_through,
            scenario=scenario.name,
            scenario_order=order,
            rate_years=scenario.window,
            rate_years_json=scenario.rate_years.model_dump_json(exclude_none=True),
        )
    return rows
