"""Run the study's scenarios by its own method, and the principal one by every other that its sources allow."""

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.pipeline.base_rates import BaseRates
from ravenstein.pipeline.cohort_events import COHORT_COLUMNS
from ravenstein.pipeline.context import current_executor, reporting_bad_input
from ravenstein.pipeline.demographic_inputs import DemographicInputs
from ravenstein.pipeline.life_tables import MOST_ZONES
from ravenstein.pipeline.projection_intervals import simulated_totals, volatilities
from ravenstein.pipeline.rows import Relation, Rows, Table, grid, stacked
from ravenstein.pipeline.scenarios import COMPONENTS, multipliers, national_totals
from ravenstein.pipeline.transition_accounts import account_periods
from ravenstein.projection import LifeTableProjection, Multipliers, project_cohorts
from ravenstein.study import Study
from ravenstein.study.projection_spec import Projection, Scenario

DEFAULT_YEARS = 25
PRINCIPAL = Scenario(name="principal")


@reporting_bad_input()
def project(inputs: DemographicInputs, accounts: Relation, study: Study) -> Table:
    runner = _Runner(study.projection or Projection(), inputs.zones.order("zone_order").df())
    found = inputs.on_grid(runner.wanted.base_year)
    if (
        found is not None
        and found[0].has_whole_lives
        and (rates := BaseRates(*found, found[0].year)).has("births", "deaths")
    ):
        runner.run_by_age(rates)
    runner.run_growth_matrix(accounts.df(), runner.wanted.base_year or (found[0].year if found else None))
    return stacked(runner.parts)


class _Runner:
    def __init__(self, wanted: Projection, zones: pd.DataFrame) -> None:
        self.wanted, self.zones = wanted, zones
        self.names = dict(zip(zones["zone_code"], zones["zone_name"], strict=True))
        self.scenarios = {each.name: each for each in [PRINCIPAL, *wanted.scenarios]}
        key = "scenario:text method:text base_year:int"
        self.parts = {
            "population": Rows(
                f"{key} year:int zone_code:text age_group:text sex:text ethnic_group:text population:float"
            ),
            "component": Rows(f"{key} {COHORT_COLUMNS} correction:float"),
            "interval": Rows(
                f"{key} year:int zone_code:text population:float population_lower:float population_upper:float"
                " interval_basis:text"
            ),
            "note": Rows("year:int detail:text"),
        }

    def _years(self, base_year: int, step: int) -> range:
        """The end of each step, reaching at least the year asked for."""
        return range(base_year + step, max(self.wanted.to or base_year + DEFAULT_YEARS, base_year + 1) + step, step)

    def run_by_age(self, rates: BaseRates) -> None:
        people, years = rates.grid, self._years(rates.year, rates.grid.width)
        has_life_table = len(people.zones) <= (MOST_ZONES if self.wanted.method == "life_table" else 50)
        for name, scenario in self.scenarios.items():
            own = BaseRates(people, rates.migration, scenario.rates_through) if scenario.rates_through else rates
            if not own.has("births", "deaths"):
                raise InputError.at(
                    f"Scenario '{name}'",
                    f"there are no births or no deaths by {own.year}",
                    "Set a later `rates_through`.",
                )
            steps = multipliers(scenario, people, years, self.names)
            totals = national_totals(scenario, rates.people.sum(), rates.year, years)
            for method in ("cohort_component", "net_migration", *["life_table"] * has_life_table):
                if method != self.wanted.method and name != PRINCIPAL.name:
                    continue
                key = {"scenario": name, "method": method, "base_year": rates.year}
                if method == "life_table":
                    path = _by_life_table(own, rates.people, steps, totals)
                else:
                    result = project_cohorts(
                        rates.people, own.cohort_rates, steps, totals, net_migration=method == "net_migration"
                    )
                    path = result.population
                    if method == self.wanted.method:
                        cells = grid(year=years, zone_code=people.zones, age_group=people.labels, sex=people.sexes)
                        values = {
                            each: part.sum(axis=4).ravel()
                            for each, part in {**result.components, "final": path[1:]}.items()
                        }
                        self.parts["component"].add(**key, **cells, interval_years=years.step, **values)
                groups, path = (people.groups, path) if method == self.wanted.method else (["all"], path.sum(axis=4))
                cells = grid(
                    year=[rates.year, *years],
                    zone_code=people.zones,
                    age_group=people.labels,
                    sex=people.sexes,
                    ethnic_group=groups,
                )
                self.parts["population"].add(**key, **cells, population=path.ravel())
                if (name, method) == (PRINCIPAL.name, self.wanted.method) == (name, "cohort_component"):
                    self._add_intervals(key, own, steps, path, years)
            for detail in own.description():
                self.parts["note"].add(year=own.year, detail=detail)

    def _add_intervals(
        self, key: dict[str, object], rates: BaseRates, steps: list[Multipliers], path: Floats, years: range
    ) -> None:
        spreads = volatilities(rates)
        runs, central = simulated_totals(rates, steps, spreads, current_executor()), path.sum(axis=(2, 3, 4))
        # Runs are few, so the spread comes from their standard deviation and not from their tails.
        reach = np.exp(1.2816 * np.log(runs + 1).std(axis=0, ddof=1))
        assumed = [name for name, each in spreads.items() if each.is_assumed]
        self.parts["interval"].add(
            **key,
            **grid(year=[years.start - years.step, *years], zone_code=rates.grid.zones),
            population=central.ravel(),
            population_lower=(central / reach).ravel(),
            population_upper=(central * reach).ravel(),
            interval_basis=f"{len(runs)} runs on the history of the rates"
            + (f"; assumed for {', '.join(assumed)}" if assumed else ""),
        )

    def run_growth_matrix(self, cells: pd.DataFrame, base_year: int | None) -> None:
        """From the latest whole accounts by the base year; or, if it is the study's method, those that start in it."""
        is_own = self.wanted.method == "growth_matrix"
        whole = cells[~cells["year"].isin(cells["year"][cells["persons"].isna()])]
        periods = list(account_periods(whole, self.zones))
        ended = [each for each in periods if each.year <= (base_year or each.year)]
        starting = [each for each in periods if is_own and each.year - each.interval == base_year]
        if not (usable := starting if starting and not any(each.year == base_year for each in ended) else ended):
            return
        period = usable[-1]
        base_year, start = base_year or period.year, period.year - period.interval
        years = range(start, self._years(base_year, period.interval)[-1] + 1, period.interval)
        path = period.accounts.project(len(years) - 1)[[year >= base_year for year in years]]
        zones = [zone for zone, is_inside in zip(period.zones, period.accounts.is_inside, strict=True) if is_inside]
        if is_own and (changed := [name for name, each in self.scenarios.items() if each != Scenario(name=name)]):
            what = f"a growth matrix has no separate {', '.join(COMPONENTS[:2])} or migration to change"
            raise InputError.at(
                f"Scenario '{changed[0]}'", what, "Use `method: cohort_component`, or remove the scenario."
            )
        key = {
            "scenario": PRINCIPAL.name,
            "method": "growth_matrix",
            "base_year": base_year,
            "age_group": "all",
            "sex": "all",
            "ethnic_group": "all",
        }
        self.parts["population"].add(
            **key, **grid(year=[year for year in years if year >= base_year], zone_code=zones), population=path.ravel()
        )
        self.parts["note"].add(
            year=base_year,
            detail=(
                f"The growth matrix is that of the accounts from {start} to {period.year}, and starts from their"
                " population."
            ),
        )


def _by_life_table(rates: BaseRates, base: Floats, steps: list[Multipliers], totals: list[float]) -> Floats:
    path, model, previous = [base], None, dict[str, Floats]()
    for changes, total in zip(steps, totals, strict=True):
        if model is None or any(not np.array_equal(value, previous[name]) for name, value in changes.items()):
            mortality, migration, fertility = (
                np.broadcast_to(changes.get(name, 1.0), (*base.shape[:3], 1))[..., 0]
                for name in ("mortality", "internal_migration", "fertility")
            )
            tables = [rates.life_table(sex, mortality[:, :, sex], migration[:, :, sex]) for sex in range(base.shape[2])]
            model, previous = (
                LifeTableProjection(tables, rates.pooled(rates.fertility, mothers=True) * fertility),
                dict(changes),
            )
        people = model.step(path[-1]).clip(min=0)
        path.append(people if np.isnan(total) else people * total / people.sum())
    rates.grid.notes["The life-table method is closed: it leaves out overseas migration and external zones."] = None
    return np.array(path)
