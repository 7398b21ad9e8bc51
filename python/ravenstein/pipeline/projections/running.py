"""Run the study's scenarios by its own method, and the principal one by every other that its sources allow."""

from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.projections import tables
from ravenstein.pipeline.projections.stored import in_codes
from ravenstein.pipeline.tables import Relation, Results, Rows, column
from ravenstein.projection import Projector, Scenario
from ravenstein.projection.effects import not_inherited
from ravenstein.projection.methods import METHODS, ONLY_COMPARED

_NOTE_COLUMNS = "year:int step:text detail:text is_warning:bool"


@reporting_bad_input()
def project(projector: Projector, scenarios: Relation) -> Results:
    populations = Rows(tables.POPULATION_COLUMNS)
    components = Rows(tables.COMPONENT_COLUMNS)
    corrections = Rows(tables.CORRECTION_COLUMNS)
    households = Rows(tables.HOUSEHOLD_COLUMNS)
    reference_persons = Rows(tables.REFERENCE_PERSON_COLUMNS)
    labour = Rows(tables.LABOUR_COLUMNS)
    assumed = Rows(tables.ASSUMED_COLUMNS)
    notes = Rows(_NOTE_COLUMNS)
    listed = _listed(scenarios, projector)
    for scenario in listed:
        trajectory = projector.run(scenario)
        warnings = projector.warnings(scenario, trajectory) + not_inherited(scenario, listed[0])
        notes.add(year=projector.base_year, step="scenario", detail=warnings, is_warning=True)
        if trajectory is None:
            continue
        tables.add_populations(populations, scenario.name, projector.method, trajectory)
        tables.add_components(components, corrections, scenario.name, trajectory)
        formed = projector.households(scenario, trajectory)
        tables.add_households(households, scenario.name, formed, trajectory)
        tables.add_reference_persons(reference_persons, scenario.name, formed, trajectory)
        tables.add_labour(labour, scenario.name, projector.labour(scenario, trajectory), trajectory)
        tables.add_assumed(assumed, scenario.name, trajectory)
        year = projector.base_year or trajectory.years[0]
        notes.add(year=year, step="projection_rates", detail=list(trajectory.notes))
    return {
        "int_projected_populations": populations,
        "int_projected_components": components,
        "int_projected_corrections": corrections,
        "int_projected_households": households,
        "int_projected_reference_persons": reference_persons,
        "int_projected_labour": labour,
        "int_projected_assumptions": assumed,
        "int_projection_notes": notes,
    }


@reporting_bad_input()
def compare_methods(projector: Projector, principal: Relation) -> Results:
    populations = Rows(tables.POPULATION_COLUMNS)
    notes = Rows(_NOTE_COLUMNS)
    (scenario,) = _listed(principal, projector)
    for method in (*METHODS, *ONLY_COMPARED):
        if method != projector.method and (trajectory := projector.compare(method, scenario)):
            tables.add_for_comparing(populations, scenario.name, method, trajectory)
            year = projector.base_year or trajectory.years[0]
            notes.add(year=year, step="projection_rates", detail=list(trajectory.notes))
    return {"int_compared_populations": populations, "int_compared_notes": notes}


def _listed(scenarios: Relation, projector: Projector) -> list[Scenario]:
    texts = column(scenarios, "scenario_json", "scenario_order")
    return [in_codes(Scenario.model_validate_json(text), projector) for text in texts]
