"""A study's small areas and their counts, as long tables."""

from collections.abc import Iterator
from itertools import count

from ravenstein.pipeline.tables import Results, Rows, age_bounds, decoded
from ravenstein.study import Inputs
from ravenstein.study.sources import LoadedSource


def numbered_small(inputs: Inputs) -> Iterator[tuple[int, LoadedSource]]:
    """One that stands in for the zones' own has that source's number. The others come after the rates."""
    later = count(len(inputs.sources) + len(inputs.rate_tables) + 1)
    for source in inputs.small_area_sources:
        same = (number for number, other in enumerate(inputs.sources, start=1) if other.spec is source.spec)
        yield next(same, None) or next(later), source


def small_area_tables(inputs: Inputs) -> Results:
    areas = Rows("area_code:text area_name:text zone_code:text lon:float lat:float geojson:text")
    if inputs.small_areas is not None:
        frame = inputs.small_areas.frame
        areas.add(
            area_code=frame["zone_code"],
            area_name=frame["zone_name"],
            zone_code=inputs.small_areas.groupings["zone"],
            lon=frame["lon"],
            lat=frame["lat"],
            geojson=[inputs.small_area_outlines.get(code) for code in frame["zone_code"]],
        )
    tables = Rows(
        "source_id:int file_name:text checksum:text kind:text basis:text first_year:int last_year:int cell_count:int"
        " lag_years:int"
    )
    shares = Rows("source_id:int area:text zone_code:text share:float")
    counts = Rows(
        "source_id:int year:int area:text age_from:int age_stop:int is_age_not_stated:bool sex:text count:float"
    )
    for source_id, source in numbered_small(inputs):
        spec, frame = source.spec, source.table.frame
        frame = frame[frame["zone"].isin(source.area_shares["area"])]
        lag = round(spec.lag_months / 12)
        years = [int(year) - lag for year in source.labels("year")]
        tables.add(
            source_id=source_id,
            file_name=spec.file,
            checksum=source.checksum,
            kind=spec.kind,
            basis=spec.basis,
            first_year=min(years),
            last_year=max(years),
            cell_count=len(frame),
            lag_years=lag,
        )
        shares.add_frame(source.area_shares, source_id=source_id)
        labels = {
            name: decoded(frame[dim])
            for name, dim in (("year", "year"), ("area", "zone"), ("sex", "sex"))
            if dim in frame
        }
        bounds = age_bounds(frame["age"]) if "age" in frame else {"is_age_not_stated": False}
        counts.add(source_id=source_id, count=frame["count"], **labels, **bounds)
    return {
        "raw_small_areas": areas,
        "raw_small_area_tables": tables,
        "raw_small_area_shares": shares,
        "raw_small_area_counts": counts,
    }
