"""Size the errors of the study's method by its back-tests, and keep every method's track record."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ravenstein.ages import scheme
from ravenstein.frames import pivot
from ravenstein.intervals.errors import BASE_ERRORS, ERRORS, regions_of
from ravenstein.intervals.sizing import BANDS, Comparison, TrackRecord
from ravenstein.pipeline.tables import Relation, Results, Rows, column, frame_of
from ravenstein.study.spec import Projection

_RUN = "method, base_year"


def zone_regions(zones: Relation, groupings: Relation) -> "pd.Series[int]":
    """By code, as `regions_of` numbers them."""
    own = zones.filter("not is_external").project("zone_code, lon, lat").order("zone_code").df().set_index("zone_code")
    members = frame_of(groupings.order("all")).pivot(index="zone_code", columns="grouping_name", values="member")
    numbered = [pd.factorize(members[name].reindex(own.index))[0] for name in members]
    return pd.Series(regions_of(numbered, own.to_numpy(dtype=float, na_value=np.nan)), own.index)


def size_errors(
    errors: Relation, populations: Relation, regions: "pd.Series[int]", settings: Projection, base: Relation
) -> Results:
    sizes = Rows("error_name:text level:text size:float usual_size:float base_count:int longest_horizon:int basis:text")
    records = Rows(
        "method:text base_year:int year:int level:text age_group:text coverage_pct:float interval_score_pct:float"
        " sum_count:int"
    )
    cell = f"{_RUN}, year, zone_code, five_year_age"
    sums = "sum(projected order by compared_sex) as projected, sum(observed order by compared_sex) as observed"
    cells = frame_of(errors.aggregate(f"{cell}, {sums}", cell).order(cell))
    at_base = populations.filter("year = base_year")
    starts = frame_of(at_base.aggregate(f"{_RUN}, zone_code, sum(population order by population) as people"))
    base_year = settings.base_year or max(column(base.project("year").distinct(), "year"), default=9999)

    for method in sorted({settings.method, *cells["method"].unique()}):
        runs = list(_comparisons(cells[cells["method"] == method], starts[starts["method"] == method], regions))
        # Only the totals of the methods that the study does not use are reported.
        record = TrackRecord(runs, BANDS if method == settings.method else ["all"])
        if runs:
            records.add_frame(record.scores(), method=method)
        if method != settings.method:
            continue
        known = [run for run in runs if run.year <= base_year]
        tested = {
            "base_count": len({run.base_year for run in known}),
            "longest_horizon": max((run.year - run.base_year for run in known), default=None),
        }
        sized = [*record.sizes(base_year), *(error.size for error in BASE_ERRORS)]
        for error, size in zip((*ERRORS, *BASE_ERRORS), sized, strict=True):
            basis = "estimated" if known and error in ERRORS else "assumed"
            level = error.level.name.lower()
            sizes.add(error_name=error.name, level=level, size=size, usual_size=error.size, **tested, basis=basis)
    return {"fct_error_size": sizes, "int_interval_records": records}


def _comparisons(cells: pd.DataFrame, starts: pd.DataFrame, regions: "pd.Series[int]") -> Iterator[Comparison]:
    for (base_year, year), rows in cells.groupby(["base_year", "year"]):
        zones = sorted(rows["zone_code"].unique())
        # A side that has no ages has one row, whose age is null.
        rows = rows.assign(age=rows["five_year_age"].fillna(0).astype(int))
        ages = sorted(rows["age"][rows["projected"].notna()].unique().tolist())
        counts = rows.fillna({"projected": 0, "observed": 0})
        observed = pivot(counts, "observed", zone_code=zones, age=ages)
        has_other_ages = rows["zone_code"][rows["projected"].isna() | rows["observed"].isna()]
        observed[np.isin(zones, has_other_ages.unique().tolist())] = np.nan
        yield Comparison(
            int(str(base_year)),
            int(str(year)),
            scheme(ages),
            projected=pivot(counts, "projected", zone_code=zones, age=ages),
            observed=observed,
            totals=pivot(counts, "observed", zone_code=zones),
            base_totals=pivot(starts[starts["base_year"] == base_year], "people", zone_code=zones),
            regions=np.asarray(regions.reindex(zones, fill_value=-1), dtype=int),
        )
