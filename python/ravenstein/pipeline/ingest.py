"""A study's inputs as typed, long tables."""

import os
import platform
from collections.abc import Iterator
from importlib.metadata import version

import numpy as np
import pandas as pd
import pyarrow as pa

from ravenstein import SCHEMA_VERSION, __version__
from ravenstein.ages import AgeGroup
from ravenstein.pipeline.context import FINGERPRINT_VARIABLE
from ravenstein.pipeline.rows import Rows, Table, labelled, stacked
from ravenstein.readers.labels import NOT_STATED
from ravenstein.study import Inputs
from ravenstein.study.projection_spec import Projection
from ravenstein.study.sources import LoadedSource, Part
from ravenstein.study.spec import FLOW_DIMENSIONS

NOT_STATED_AGE = -1


def numbered_parts(inputs: Inputs) -> Iterator[tuple[int, int, LoadedSource, Part]]:
    """table_id, source_id, source and part."""
    parts = (
        (source_id, source, part) for source_id, source in enumerate(inputs.sources, start=1) for part in source.parts
    )
    for table_id, (source_id, source, part) in enumerate(parts, start=1):
        yield table_id, source_id, source, part


def settings(inputs: Inputs) -> Table:
    study = inputs.study
    rows = Rows(
        "study_name:text study_title:text is_synthetic:bool study_json:text schema_version:int ravenstein_version:text"
        " input_fingerprint:text max_stored_cells:float projection_method:text python_version:text duckdb_version:text"
        " dbt_version:text"
    )
    rows.add(
        study_name=study.name,
        input_fingerprint=os.environ.get(FINGERPRINT_VARIABLE),
        projection_method=(study.projection or Projection()).method,
        max_stored_cells=study.estimation.max_stored_cells,
        study_title=study.title or study.name,
        is_synthetic=study.synthetic,
        study_json=study.model_dump_json(exclude_defaults=True),
        schema_version=SCHEMA_VERSION,
        ravenstein_version=__version__,
        python_version=platform.python_version(),
        duckdb_version=version("duckdb"),
        dbt_version=version("dbt-core"),
    )
    return rows.table()


def zones(inputs: Inputs) -> Table:
    rows = Rows("zone_code:text zone_name:text zone_order:int is_external:bool lon:float lat:float")
    table = rows.add_frame(inputs.zones.frame, zone_order=np.arange(len(inputs.zones.frame)) + 1).table()
    for name, members in inputs.zones.groupings.items():
        table = table.append_column(str(name), pa.array(members, pa.string(), from_pandas=True))
    return table


def lookups(inputs: Inputs) -> Table:
    """The small tables that say how to read the counts."""
    ages = Rows("age_group:text age_from:int age_stop:int")
    for group in inputs.ages:
        ages.add(age_group=group.label, age_from=group.start, age_stop=group.stop)
    areas, groupings = (
        Rows("source_id:int area:text zone_code:text share:float"),
        Rows("zone_code:text grouping_name:text member:text"),
    )
    notes = Rows("source_id:int step:text detail:text amount:float is_warning:bool")
    for source_id, source in enumerate(inputs.sources, start=1):
        areas.add_frame(source.area_shares, source_id=source_id)
        for note in source.notes:
            detail = note.detail.replace(str(source.path), source.spec.file)
            notes.add(
                source_id=source_id, step=note.step, detail=detail, amount=note.amount, is_warning=note.is_warning
            )
    for name, members in inputs.zones.groupings.items():
        groupings.add(zone_code=inputs.zones.frame["zone_code"], grouping_name=name, member=members)
    distances = Rows("origin_code:text destination_code:text distance_km:float")
    if inputs.distances is not None:
        distances.add_frame(inputs.distances)
    ethnic = Rows("source_id:int label:text ethnic_group:text seed_label:text").add_frame(inputs.ethnic_labels)
    return stacked(
        {
            "age": ages,
            "area": areas,
            "grouping": groupings,
            "note": notes,
            "distance": distances,
            "ethnic_label": ethnic,
            "margin": _margins(inputs),
        }
    )


def _margins(inputs: Inputs) -> Rows:
    rows = Rows("margin_id:int table_id:int dimensions:text")
    margins = ((table_id, margin) for table_id, _, _, part in numbered_parts(inputs) for margin in part.margins)
    for margin_id, (table_id, margin) in enumerate(margins, start=1):
        rows.add(margin_id=margin_id, table_id=table_id, dimensions=_letters(margin))
    return rows


def _letters(dims: tuple[str, ...]) -> str:
    return "Z" * ("zone" in dims) + "".join(letter for letter, dim in FLOW_DIMENSIONS.items() if dim in dims)


def tables(inputs: Inputs) -> Table:
    rows = Rows(
        "table_id:int source_id:int file_name:text checksum:text kind:text use:text measure:text interval_years:int"
        " age_at:text includes_within:bool lag_months:float sum_years:int period_end:int basis:text rounding:float"
        " dimensions:text cell_count:int"
    )
    for table_id, source_id, source, part in numbered_parts(inputs):
        spec = source.spec
        rows.add(
            table_id=table_id,
            source_id=source_id,
            file_name=spec.file,
            checksum=source.checksum,
            interval_years=spec.interval * spec.sum_years,
            rounding=source.table.rounding,
            dimensions=_letters(part.dims),
            cell_count=len(part.frame),
            **spec.model_dump(
                include={
                    "kind",
                    "use",
                    "measure",
                    "age_at",
                    "includes_within",
                    "lag_months",
                    "sum_years",
                    "period_end",
                    "basis",
                }
            ),
        )
    return rows.table()


def counts(inputs: Inputs) -> Table:
    rows = Rows(
        "table_id:int year:int initial_state:text origin:text final_state:text destination:text zone:text age_from:int"
        " age_stop:int sex:text ethnicity:text quantity:float is_estimated:bool"
    )
    for table_id, _, _, part in numbered_parts(inputs):
        columns = {
            dim: _decoded(part.frame[dim], list(part.frame[dim].cat.categories))
            for dim in ("year", *part.dims)
            if dim != "age"
        }
        if "age" in part.dims:
            bounds = [
                (NOT_STATED_AGE,) * 2 if label == NOT_STATED else AgeGroup.from_label(label)
                for label in part.frame["age"].cat.categories
            ]
            columns |= {
                name: _decoded(part.frame["age"], [each[side] for each in bounds])
                for side, name in enumerate(("age_from", "age_stop"))
            }
        rows.add(table_id=table_id, quantity=part.frame["count"], is_estimated=part.frame["is_estimated"], **columns)
    return rows.table()


def _decoded(column: pd.Series, labels: list[object]) -> Table:
    return labelled(labels, column.cat.codes)
