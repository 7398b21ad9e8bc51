"""Run the study's scenarios by its own method, and the principal one by every other that its sources allow."""

from dataclasses import replace

from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.projections import tables
from ravenstein.pipeline.projections.projector import Projector
from ravenstein.pipeline.relations import Relation, column
from ravenstein.pipeline.results import Results
from ravenstein.pipeline.rows import Rows
from ravenstein.projection.methods import METHODS, ONLY_COMPARED
from ravenstein.study.projection_spec import PRINCIPAL, Scenario


@reporting_bad_input()
def project(projector: Projector, scenarios: Relation) -> Results:
    populations, notes = Rows(tables.POPULATION_COLUMNS), Rows("year:int step:text detail:text is_warning:bool")
    components, corrections = Rows(tables.COMPONENT_COLUMNS), Rows(tables.CORRECTION_COLUMNS)
    main_method, base_year = projector.settings.method, projector.base_year
    for scenario in map(Scenario.model_validate_json, column(scenarios, "scenario_json", "scenario_order")):
        request = projector.request(scenario)
        trajectory = projector.run(main_method, request)
        notes.add(year=base_year, step="scenario", detail=projector.warnings(scenario, trajectory), is_warning=True)
        if trajectory is not None:
            tables.add_populations(populations, scenario.name, main_method, trajectory)
            tables.add_components(components, corrections, scenario.name, trajectory)
            notes.add(year=base_year or trajectory.years[0], step="projection_rates", detail=list(trajectory.notes))
        others = [method for method in (*METHODS, *ONLY_COMPARED) if method != main_method]
        for method in others if scenario.name == PRINCIPAL.name else ():
            if compared := projector.run(method, replace(request, is_main=False)):
                tables.add_for_comparing(populations, scenario.name, method, compared)
                notes.add(year=base_year or compared.years[0], step="projection_rates", detail=list(compared.notes))
    return {
        "int_projected_populations": populations,
        "int_projected_components": components,
        "int_projected_corrections": corrections,
        "int_projection_notes": notes,
    }
