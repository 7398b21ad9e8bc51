"""Run the study's scenarios by its own method, and the principal one by every other that its sources allow."""

from dataclasses import replace

from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.projections import tables
from ravenstein.pipeline.projections.projector import Projector
from ravenstein.pipeline.tables import Relation, Results, Rows, column
from ravenstein.projection.methods import METHODS, ONLY_COMPARED
from ravenstein.study.projection_spec import Scenario

_NOTE_COLUMNS = "year:int step:text detail:text is_warning:bool"


@reporting_bad_input()
def project(projector: Projector, scenarios: Relation) -> Results:
    populations, notes = Rows(tables.POPULATION_COLUMNS), Rows(_NOTE_COLUMNS)
    components, corrections = Rows(tables.COMPONENT_COLUMNS), Rows(tables.CORRECTION_COLUMNS)
    method, base_year = projector.settings.method, projector.base_year
    for scenario in _listed(scenarios):
        trajectory = projector.run(method, projector.request(scenario), with_groups=True)
        notes.add(year=base_year, step="scenario", detail=projector.warnings(scenario, trajectory), is_warning=True)
        if trajectory is not None:
            tables.add_populations(populations, scenario.name, method, trajectory)
            tables.add_components(components, corrections, scenario.name, trajectory)
            notes.add(year=base_year or trajectory.years[0], step="projection_rates", detail=list(trajectory.notes))
    return {
        "int_projected_populations": populations,
        "int_projected_components": components,
        "int_projected_corrections": corrections,
        "int_projection_notes": notes,
    }


@reporting_bad_input()
def compare_methods(projector: Projector, principal: Relation) -> Results:
    populations, notes = Rows(tables.POPULATION_COLUMNS), Rows(_NOTE_COLUMNS)
    (scenario,) = _listed(principal)
    request = replace(projector.request(scenario), is_main=False)
    for method in (*METHODS, *ONLY_COMPARED):
        if method != projector.settings.method and (trajectory := projector.run(method, request)):
            tables.add_for_comparing(populations, scenario.name, method, trajectory)
            year = projector.base_year or trajectory.years[0]
            notes.add(year=year, step="projection_rates", detail=list(trajectory.notes))
    return {"int_compared_populations": populations, "int_compared_notes": notes}


def _listed(scenarios: Relation) -> list[Scenario]:
    return [Scenario.model_validate_json(text) for text in column(scenarios, "scenario_json", "scenario_order")]
