"""Draw the futures, lay their factors out as tables, and take the stored intervals from them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.frames import pivot
from ravenstein.intervals.draws import Draws, decades_rebased, draw_futures, interval_of, usual_count
from ravenstein.intervals.errors import ERRORS
from ravenstein.intervals.sizing import band_weights
from ravenstein.pipeline.tables import Relation, Results, Rows, cell_labels, frame_of, labelled, only_row

BANDS = ("all", "0-4", "5-14", "0-14", "15-64", "65+", "85+")
_BOUNDS = "population:float population_lower:float population_upper:float"


@dataclass(frozen=True, eq=False)
class Cells:
    """The years, zones and age groups that are drawn."""

    years: list[int]
    zones: list[str]
    labels: list[str]

    @classmethod
    def of(cls, rows: pd.DataFrame) -> "Cells":
        labels = sorted(rows["age_group"].unique(), key=AgeGroup.from_label)
        return cls(sorted(rows["year"].unique().tolist()), sorted(rows["zone_code"].unique()), labels)

    @property
    def ages(self) -> list[AgeGroup]:
        return [AgeGroup.from_label(label) for label in self.labels]

    def holding(self, rows: pd.DataFrame, value: str) -> Floats:
        """[year, zone, age]. A row of any other age group goes with the one that it starts in."""
        starts = [group.start for group in self.ages]
        own = sorted(rows["age_group"].unique())
        places = np.searchsorted(starts, [AgeGroup.from_label(label).start for label in own], side="right") - 1
        counts = pivot(rows, value, year=self.years, zone_code=self.zones, age_group=own)
        return np.asarray(np.nan_to_num(counts) @ np.eye(len(starts))[places.clip(min=0)])


def draw_and_sum(
    people: Relation,
    others: Relation,
    sizes: Relation,
    settings: Relation,
    regions: "pd.Series[int]",
    groupings: Relation,
) -> Results:
    """`others` are the households and derived forecasts, by age."""
    weights = "national_error:float path_weight:float age_weight:float base_weight:float"
    results = {
        "factor_draw_year": Rows(f"draw:int pair:int year:int age_group:text {weights}"),
        "factor_draw_path": Rows("zone_code:text pair:int year:int path_error:float"),
        "factor_draw_age": Rows("zone_code:text pair:int age_group:text age_error:float base_error:float"),
        "int_drawn_years": Rows("year:int horizon:int draw_count:int has_rebasing:bool"),
        "int_sum_intervals": Rows(
            "scenario:text measure:text name:text year:int zone_code:text value:float lower:float upper:float"
        ),
        "int_grouping_intervals": Rows(
            f"scenario:text year:int grouping_name:text member:text age_group:text {_BOUNDS}"
        ),
    }
    chosen = only_row(settings)
    rows = frame_of(people)
    if rows.empty or chosen["draw_count"] == 0:
        return results
    cells = Cells.of(rows)
    by_scenario = {str(name): cells.holding(own, "population") for name, own in rows.groupby("scenario")}

    size_of = dict(sizes.project("error_name, size").fetchall())
    rebased = None
    if chosen["census_year"] is not None:
        rebased = decades_rebased(cells.years, chosen["census_year"], chosen["years_between"])
    draws = draw_futures(
        by_scenario.get("principal", next(iter(by_scenario.values()))),
        cells.ages,
        cells.years,
        np.asarray(regions.reindex(cells.zones, fill_value=-1), dtype=int),
        np.array([size_of[error.name] for error in ERRORS]),
        chosen["draw_count"] or usual_count(len(cells.zones), len(cells.years)),
        rebased,
    )
    _add_factors(results, draws, cells)

    in_band = band_weights(BANDS, cells.ages)
    sums = [
        _Sum(name, "population", band, each, ages)
        for name, each in by_scenario.items()
        for band, ages in in_band.items()
    ]
    for key, own in frame_of(others.order("all")).groupby(["scenario", "measure", "name"]):
        scenario, measure, name = map(str, key)
        sums.append(_Sum(scenario, measure, name, cells.holding(own, "value"), in_band["all"]))
    _add_intervals(
        results, draws, cells, sums, groupings.order("all").project("zone_code, grouping_name, member").fetchall()
    )
    return results


def _add_factors(results: Results, draws: Draws, cells: Cells) -> None:
    count = len(draws.pairs)
    pairs = range(1, len(draws.path_error) + 1)
    results["factor_draw_year"].add(
        **cell_labels(draw=range(1, count + 1), year=cells.years, age_group=cells.labels),
        pair=np.repeat(draws.pairs + 1, len(cells.years) * len(cells.labels)),
        **{
            name: getattr(draws, name).ravel()
            for name in ("national_error", "path_weight", "age_weight", "base_weight")
        },
    )
    # By zone first, so that a query for a few zones reads little.
    results["factor_draw_path"].add(
        **cell_labels(zone_code=cells.zones, pair=pairs, year=cells.years),
        path_error=draws.path_error.transpose(2, 0, 1).ravel(),
    )
    results["factor_draw_age"].add(
        **cell_labels(zone_code=cells.zones, pair=pairs, age_group=cells.labels),
        age_error=draws.age_error.transpose(1, 0, 2).ravel(),
        base_error=draws.base_error.transpose(1, 0, 2).ravel(),
    )
    results["int_drawn_years"].add(
        year=cells.years,
        horizon=np.array(cells.years) - cells.years[0],
        draw_count=count,
        has_rebasing=draws.base_weight.any(axis=(0, 2)),
    )


@dataclass(frozen=True, eq=False)
class _Sum:
    """Of `counts` [year, zone, age], over the `ages` that are 1."""

    scenario: str
    measure: str
    name: str
    counts: Floats
    ages: Floats


def _add_intervals(
    results: Results, draws: Draws, cells: Cells, sums: Sequence[_Sum], groupings: Sequence[tuple[str, str, str]]
) -> None:
    """A zone at a time, since all the futures at once would take gigabytes."""
    members = {zone: [("all", "all")] for zone in cells.zones}
    for zone, grouping, name in groupings:
        members.get(zone, []).append((grouping, name))
    zones_left = Counter(member for own in members.values() for member in own)
    of_people = [each for each in sums if each.measure == "population"]
    added_up: dict[tuple[str, str], Floats] = {}

    values, lower, upper = np.zeros((3, len(cells.zones), len(cells.years), len(sums)))
    for place, zone in enumerate(cells.zones):
        counts = np.stack([each.counts[:, place] * each.ages for each in sums], axis=-1)
        futures = draws.factors(place) @ counts
        values[place] = counts.sum(axis=1)
        # The base year has no error, and should not get one from rounding.
        futures[0] = values[place, 0]
        lower[place], upper[place] = interval_of(futures)
        # The projection goes with the futures as one more draw.
        with_projection = np.concatenate([values[place, :, None], futures], axis=1)[..., : len(of_people)]
        for member in members[zone]:
            added_up[member] = added_up.get(member, 0) + with_projection
            zones_left[member] -= 1
            if not zones_left[member]:
                _add_member(results["int_grouping_intervals"], member, added_up.pop(member), cells, of_people)

    labels = cell_labels(zone_code=cells.zones, year=cells.years, place=range(len(sums)))
    places = labels.pop("place")
    names = {key: labelled([getattr(each, key) for each in sums], places) for key in ("scenario", "measure", "name")}
    results["int_sum_intervals"].add(**labels, **names, value=values.ravel(), lower=lower.ravel(), upper=upper.ravel())


def _add_member(rows: Rows, member: tuple[str, str], futures: Floats, cells: Cells, sums: Sequence[_Sum]) -> None:
    lower, upper = interval_of(futures[:, 1:])
    rows.add(
        scenario=[each.scenario for each in sums] * len(cells.years),
        year=np.repeat(cells.years, len(sums)),
        grouping_name=member[0],
        member=member[1],
        age_group=[each.name for each in sums] * len(cells.years),
        population=futures[:, 0].ravel(),
        population_lower=lower.ravel(),
        population_upper=upper.ravel(),
    )
