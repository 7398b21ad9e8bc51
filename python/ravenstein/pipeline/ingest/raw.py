"""A study's inputs as typed, long tables."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np
import pandas as pd

from ravenstein.pipeline.ingest.other_areas import lent_counts
from ravenstein.pipeline.ingest.small_areas import numbered_small, small_area_tables
from ravenstein.pipeline.ingest.study_tables import study_tables
from ravenstein.pipeline.tables import Results, Rows, age_bounds, decoded
from ravenstein.study import Inputs
from ravenstein.study.rate_tables import RateTable
from ravenstein.study.sources import LoadedSource, Part
from ravenstein.study.spec import FLOW_DIMENSIONS

_SOURCE_KEYS = {"kind", "use", "measure", "includes_within", "lag_months", "sum_years", "period_end", "basis"}


def raw_tables(inputs: Inputs, fingerprint: str | None = None) -> Results:
    return {
        **study_tables(inputs.study, fingerprint),
        **small_area_tables(inputs),
        "raw_zones": zones(inputs),
        "raw_groupings": groupings(inputs),
        "raw_boundaries": boundaries(inputs),
        "raw_distances": distances(inputs),
        "raw_ages": ages(inputs),
        "raw_areas": areas(inputs),
        "raw_ethnic_labels": ethnic_labels(inputs),
        "raw_notes": notes(inputs),
        "raw_tables": tables(inputs),
        "raw_margins": margins(inputs),
        "raw_counts": counts(inputs),
        "raw_rates": rates(inputs),
        "raw_group_rules": group_rules(inputs),
        "raw_labour_market": labour_market(inputs),
        "raw_lent_events": lent(inputs, "births", "deaths"),
        "raw_lent_homes": lent(inputs, "households", "communal"),
    }


def numbered_parts(inputs: Inputs) -> Iterator[tuple[int, int, LoadedSource, Part]]:
    """table_id, source_id, source and part."""
    parts = (
        (source_id, source, part) for source_id, source in enumerate(inputs.sources, start=1) for part in source.parts
    )
    for table_id, (source_id, source, part) in enumerate(parts, start=1):
        yield table_id, source_id, source, part


def numbered_rates(inputs: Inputs) -> Iterator[tuple[int, RateTable]]:
    """Their sources are numbered after those of counts."""
    return enumerate(inputs.rate_tables, start=len(inputs.sources) + 1)


def zones(inputs: Inputs) -> Rows:
    members = {str(name): column for name, column in inputs.zones.groupings.items()}
    rows = Rows("zone_code:text zone_name:text zone_order:int is_external:bool lon:float lat:float")
    order = np.arange(len(inputs.zones.frame)) + 1
    return rows.with_text_columns(members).add_frame(inputs.zones.frame, zone_order=order, **members)


def groupings(inputs: Inputs) -> Rows:
    rows = Rows("zone_code:text grouping_name:text member:text")
    for name, members in inputs.zones.groupings.items():
        rows.add(zone_code=inputs.zones.frame["zone_code"], grouping_name=name, member=members)
    return rows


def boundaries(inputs: Inputs) -> Rows:
    rows = Rows("zone_code:text geojson:text")
    return (
        rows.add_frame(pd.DataFrame(inputs.outlines.items(), columns=["zone_code", "geojson"]))
        if inputs.outlines
        else rows
    )


def distances(inputs: Inputs) -> Rows:
    rows = Rows("origin_code:text destination_code:text distance_km:float")
    return rows if inputs.distances is None else rows.add_frame(inputs.distances)


def ages(inputs: Inputs) -> Rows:
    rows = Rows("age_group:text age_from:int age_stop:int")
    for group in inputs.ages:
        rows.add(age_group=group.label, age_from=group.start, age_stop=group.stop)
    return rows


def areas(inputs: Inputs) -> Rows:
    rows = Rows("source_id:int area:text zone_code:text share:float")
    for source_id, source in enumerate(inputs.sources, start=1):
        rows.add_frame(source.area_shares, source_id=source_id)
    return rows


def ethnic_labels(inputs: Inputs) -> Rows:
    return Rows("source_id:int label:text ethnic_group:text seed_label:text").add_frame(inputs.ethnic_labels)


def notes(inputs: Inputs) -> Rows:
    rows = Rows("source_id:int step:text detail:text amount:float is_warning:bool")
    for source_id, source in (dict(numbered_small(inputs)) | dict(enumerate(inputs.sources, start=1))).items():
        for note in source.notes:
            detail = note.detail.replace(str(source.path), source.spec.file)
            rows.add(source_id=source_id, **asdict(note) | {"detail": detail})
    for source_id, table in numbered_rates(inputs):
        for note in table.notes:
            detail = note.detail.replace(str(inputs.path.parent / table.spec.file), table.spec.file)
            rows.add(source_id=source_id, **asdict(note) | {"detail": detail})
    return rows


def tables(inputs: Inputs) -> Rows:
    rows = Rows(
        "table_id:int source_id:int whole_id:int name:text file_name:text checksum:text kind:text use:text measure:text"
        " interval_years:int age_at:text includes_within:bool lag_months:float sum_years:int period_end:int"
        " basis:text rounding:float dimensions:text cell_count:int"
    )
    for table_id, source_id, source, part in numbered_parts(inputs):
        rows.add(
            table_id=table_id,
            source_id=source_id,
            whole_id=_whole_id(inputs, source_id),
            name=source.name,
            file_name=source.spec.file,
            age_at=source.spec.age_definition,
            checksum=source.checksum,
            interval_years=source.spec.interval * source.spec.sum_years,
            rounding=source.table.rounding,
            dimensions=_letters(part.dims),
            cell_count=len(part.frame),
            **source.spec.model_dump(include=_SOURCE_KEYS),
        )
    return rows


def margins(inputs: Inputs) -> Rows:
    """The parts of one table share their margins."""
    rows = Rows("margin_id:int table_id:int dimensions:text")
    margin_ids: dict[tuple[object, ...], int] = {}
    for table_id, source_id, _, part in numbered_parts(inputs):
        for margin in part.margins:
            margin_id = margin_ids.setdefault((_whole_id(inputs, source_id), part.dims, margin), len(margin_ids) + 1)
            rows.add(margin_id=margin_id, table_id=table_id, dimensions=_letters(margin))
    return rows


def counts(inputs: Inputs) -> Rows:
    rows = Rows(
        "table_id:int year:int initial_state:text origin:text final_state:text destination:text zone:text age_from:int"
        " age_stop:int is_age_not_stated:bool sex:text ethnicity:text quantity:float is_estimated:bool"
        " household_type:text"
    )
    for table_id, _, _, part in numbered_parts(inputs):
        frame = part.frame
        labels = {dim: decoded(frame[dim]) for dim in ("year", *part.dims) if dim != "age"}
        bounds = age_bounds(frame["age"]) if "age" in part.dims else {"is_age_not_stated": False}
        rows.add(table_id=table_id, quantity=frame["count"], is_estimated=frame["is_estimated"], **labels, **bounds)
    return rows


def rates(inputs: Inputs) -> Rows:
    rows = Rows(
        "source_id:int file_name:text checksum:text basis:text name:text year:int zone_code:text age_from:int"
        " age_stop:int sex:text ethnic_group:text rate:float kind:text"
    )
    for source_id, table in numbered_rates(inputs):
        frame = table.frame.rename(columns={"zone": "zone_code", "ethnicity": "ethnic_group"})
        bounds = age_bounds(frame["age"].fillna("all").astype("category"))
        source = {"source_id": source_id, "file_name": table.spec.file, "checksum": table.checksum}
        source["kind"] = table.spec.kind
        rows.add_frame(
            frame, **source, basis=table.spec.basis, age_from=bounds["age_from"], age_stop=bounds["age_stop"]
        )
    return rows


def group_rules(inputs: Inputs) -> Rows:
    rows = Rows(
        "rule:text zone_code:text age_from:int age_stop:int sex:text ethnic_group:text other_group:text value:float"
    )
    return rows if inputs.group_rules.empty else rows.add_frame(inputs.group_rules)


def labour_market(inputs: Inputs) -> Rows:
    rows = Rows("zone_code:text year:int measure:text value:float")
    return rows if inputs.labour_market.empty else rows.add_frame(inputs.labour_market)


def lent(inputs: Inputs, *kinds: str) -> Rows:
    rows = Rows("kind:text whole_id:int year:int age_from:int age_stop:int sex:text household_type:text people:float")
    for source_id, source in enumerate(inputs.sources, start=1):
        if source.spec.kind in kinds and source.lenders and len(frame := lent_counts(source)):
            bounds = age_bounds(frame["age"])
            labels = {dim: decoded(frame[dim]) for dim in ("year", "sex", "household_type") if dim in frame}
            rows.add(
                kind=source.spec.kind,
                whole_id=_whole_id(inputs, source_id),
                age_from=bounds["age_from"],
                age_stop=bounds["age_stop"],
                people=frame["count"],
                **{"sex": "all"} | labels,
            )
    return rows


def _whole_id(inputs: Inputs, source_id: int) -> int:
    return inputs.whole_ids[source_id - 1] if inputs.whole_ids else source_id


def _letters(dims: tuple[str, ...]) -> str:
    return "".join(letter for letter, dim in ({"Z": "zone"} | FLOW_DIMENSIONS).items() if dim in dims)
