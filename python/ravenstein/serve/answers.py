"""Plans' results in a zone, as the report's tables and sentences."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.report.age_fans import age_fans
from ravenstein.report.figures import Figures
from ravenstein.report.profiles import Profile, profiles
from ravenstein.report.scenario_words import ScenarioWords
from ravenstein.report.sentences import beside_interval, certainty, gains_and_losses, joined, whole
from ravenstein.report.tables import Table, comparison_table, projected_series, series_table, table_of
from ravenstein.report.zone_tables import DWELLINGS_NEEDED, past_series
from ravenstein.serve.levers import CONTROLS, Lever, Plan, in_words_of_controls
from ravenstein.serve.live import MOST_KEPT, Live, Refusal, ZoneResult
from ravenstein.warehouse.contents import broad_bands, connect

SCHOOL_AGES = AgeGroup(5, 15)
MOST_DONORS = 3


@dataclass(frozen=True, eq=False)
class _Stored:
    """What the warehouse has of a zone's past and of its principal intervals."""

    profile: Profile
    intervals: dict[str, dict[int, tuple[float, float]]]
    age_fans: Table | None


class Answers:
    def __init__(self, live: Live) -> None:
        self.live = live
        self.words = ScenarioWords(live.area_names | live.names)
        self._stored = lru_cache(MOST_KEPT)(self._read)

    def answer(self, zone: str, plans: Sequence[Plan]) -> dict[str, Any]:
        """All that the page draws. A plan that cannot be run is left out of the tables, and has a refusal."""
        live = self.live
        principal = live.principal_in(zone)
        runs = [live.run(plan, zone) for plan in plans]
        results = [run for run in runs if isinstance(run, ZoneResult) and run.scenario != self._unchanged(run)]
        trends = live.trends(zone)
        return {
            "zone": zone,
            "years": [live.calendar_years[0], live.calendar_years[-1]],
            "controls": [asdict(control) for key, control in CONTROLS.items() if key in trends],
            "areas": [[code, live.area_names[code]] for code in live.areas_in(zone)],
            "plans": [
                {
                    "trends": self._trends(plan, zone),
                    "refusal": asdict(run) if isinstance(run, Refusal) else None,
                    "headline": self._headline(zone, run) if run in results else "",
                }
                for plan, run in zip(plans, runs, strict=True)
            ],
            "opening": [self._of_principal(zone), *(" ".join(self._sentences(zone, each)) for each in results)],
            "warnings": list(dict.fromkeys(in_words_of_controls(text) for each in results for text in each.warnings)),
            "tables": self._tables(zone, [principal, *results]),
        }

    def _unchanged(self, run: ZoneResult) -> object:
        return self.live.principal.model_copy(update={"name": run.scenario.name, "description": None})

    def _trends(self, plan: Plan, zone: str) -> dict[str, float]:
        """Each control's trend, over the years that the plan has chosen for it."""
        trends = self.live.trends(zone)
        found = {}
        for lever in [*(Lever(key=key, zone=zone) for key in trends), *plan.levers]:
            # A lever whose years are wrong has a refusal of its own.
            with suppress(InputError):
                if lever.zone == zone:
                    found[lever.key] = lever.trend(trends, self.live.calendar_years)
        return found

    def _read(self, zone: str) -> _Stored:
        with connect(self.live.out) as connection:
            (profile,) = profiles(Figures(connection, zone), {zone: self.live.names[zone]})
            fans = age_fans(connection, zone).get(zone)
        homes = profile.household_intervals
        intervals = {
            "people": {row["year"]: (row["lower"], row["upper"]) for row in profile.principal},
            "households": {row["year"]: (row["households_lower"], row["households_upper"]) for row in homes},
        }
        return _Stored(profile, intervals, fans)

    def _of_principal(self, zone: str) -> str:
        live = self.live
        stored = self._stored(zone)
        people = live.principal_in(zone).people.sum(axis=1)
        sentence = (
            f"In the principal projection, {live.names[zone]} goes from {whole(people[0])} people in {live.years[0]} to"
            f" {whole(people[-1])} in {live.years[-1]}."
        )
        lower, upper = stored.intervals["people"].get(live.years[-1], (None, None))
        if lower is None or upper is None:
            return sentence
        interval = f"The 80% interval is {whole(lower)} to {whole(upper)}."
        return " ".join([sentence, interval, *certainty(stored.profile), *beside_interval(stored.profile)])

    def _headline(self, zone: str, result: ZoneResult | Refusal) -> str:
        assert isinstance(result, ZoneResult)
        people = result.people[-1].sum()
        more = people - self.live.principal_in(zone).people[-1].sum()
        beside = f"{whole(abs(more))} {'more' if more > 0 else 'fewer'} than" if round(more) else "as many as"
        return (
            f"{self.live.names[zone]} is projected to have {whole(people)} people in {self.live.years[-1]}, {beside} in"
            " the principal projection."
        )

    def _sentences(self, zone: str, result: ZoneResult) -> Iterator[str]:
        """What changed, and where the people come from."""
        live = self.live
        principal = live.principal_in(zone)
        yield f"{result.scenario.name} assumes {self.words(result.scenario)}."
        yield self._headline(zone, result)
        if result.components:
            extra = {
                name: float((counts - principal.components[name]).sum()) for name, counts in result.components.items()
            }
            if causes := gains_and_losses(extra, {"the method's adjustments": extra["correction"]}):
                yield f"That is {causes}."
        changes = result.everywhere - principal.everywhere
        own = changes[live.place_of(zone)]
        sign = np.sign(own.round())
        others = [place for place in np.argsort(sign * changes)[:MOST_DONORS] if sign * changes[place] < -0.5]
        if not others:
            return
        named = [f"{live.names[live.grid.zones[place]]} ({whole(abs(changes[place]))})" for place in others]
        rest = changes.sum() - own
        yield (
            f"The other zones together have {whole(abs(rest))} {'more' if rest > 0 else 'fewer'} people, and the"
            f" largest {'losses' if sign > 0 else 'gains'} are in {joined(named)}."
        )
        if round(in_all := changes.sum()):
            yield (
                f"So all the zones have {whole(abs(in_all))} {'more' if in_all > 0 else 'fewer'}, through births,"
                " deaths and migration with places outside them."
            )

    def _tables(self, zone: str, results: Sequence[ZoneResult]) -> dict[str, Table]:
        """The principal scenario is the first of the `results`."""
        live = self.live
        stored = self._stored(zone)
        principal = results[0]
        years = live.years
        ages = live.grid.ages

        def lines(
            of: Callable[[ZoneResult], Floats | None], bounds: dict[int, tuple[float, float]] | None = None
        ) -> dict[tuple[str, str], dict[int, object]]:
            rows = []
            for result in results:
                if (values := of(result)) is not None:
                    for year, value in zip(years[-len(values) :], values, strict=True):
                        lower, upper = (bounds or {}).get(year, (None, None))
                        rows.append(
                            {
                                "scenario": result.scenario.name,
                                "year": year,
                                "value": value,
                                "lower": lower,
                                "upper": upper,
                            }
                        )
            return projected_series(rows, "value")

        def aged(result: ZoneResult, band: AgeGroup) -> Floats:
            return np.asarray(result.people[:, [band.holds(group) for group in ages]].sum(axis=1))

        compared = [
            {
                "scenario": result.scenario.name,
                "assumes": f"{self.words(result.scenario)}.",
                "population": result.people[-1].sum(),
                "households": None if result.households is None else result.households[-1],
            }
            for result in results
        ]
        people = lines(lambda result: result.people.sum(axis=1), stored.intervals["people"])
        homes = lines(lambda result: None if result.dwellings is None else np.diff(result.dwellings) / np.diff(years))
        tables = {
            "totals": series_table(past_series(stored.profile.history) | people),
            "scenarios": comparison_table(compared, years[-1]),
            "household_lines": series_table(lines(lambda result: result.households, stored.intervals["households"])),
            "homes": series_table(homes, note=DWELLINGS_NEEDED),
            "jobs": series_table(lines(lambda result: result.jobs)),
            "plan_areas": _small_areas(results[1:], years[-1]),
        }
        if len(ages) > 1:
            names = [result.scenario.name for result in results]
            bands = dict.fromkeys(broad_bands(live.grid.age_labels).values())
            rows = [[band, *(aged(result, AgeGroup.from_label(band))[-1] for result in results)] for band in bands]
            tables["plan_ages"] = table_of(["Age", *names], rows, year=years[-1])
        if set(SCHOOL_AGES) <= {group.start for group in ages}:
            fan = stored.age_fans and stored.age_fans["bands"].get(f"{SCHOOL_AGES.start}-{SCHOOL_AGES.stop}")
            bounds = (
                {year: (lower, upper) for year, (_, lower, upper) in zip(years, fan["rows"], strict=False)}
                if fan
                else {}
            )
            tables["pupils"] = series_table(lines(lambda result: aged(result, SCHOOL_AGES), bounds))
        if stored.age_fans:
            # For each plan, the people from each bound of age upward, by year. The page takes one from another.
            older = {
                result.scenario.name: [
                    aged(result, AgeGroup(bound, ages[-1].stop)).tolist() for bound in stored.age_fans["bounds"]
                ]
                for result in results[1:]
            }
            tables["age_fans"] = stored.age_fans | {"plans": list(older.items()), "plan_years": years}
        for name in principal.derived:
            tables[f"derived:{name}"] = series_table(lines(lambda result, name=name: result.derived[name]))  # type: ignore[misc]
        return {name: table for name, table in tables.items() if table.get("rows", True)}


def _small_areas(results: Sequence[ZoneResult], year: int) -> Table:
    """Each area's people in the principal scenario, and in each plan with its difference."""
    of_year: list[pd.DataFrame] = [each.small_areas[each.small_areas["year"] == year] for each in results]
    if not of_year or of_year[0].empty:
        return table_of([], [])
    first = of_year[0].sort_values("area_name")
    headings = ["Code", "Small area", "principal"]
    columns = [first["area_code"], first["area_name"], first["population"] - first["population_difference"]]
    for result, areas in zip(results, of_year, strict=True):
        own = areas.set_index("area_code").loc[first["area_code"]]
        headings += [result.scenario.name, f"{result.scenario.name}, difference"]
        columns += [own["population"], own["population_difference"]]
    return table_of(headings, list(zip(*columns, strict=True)), labels=2, year=year)
