"""Write a study's inputs as the Parquet files of dbt's source `study`.

A file's bytes depend only on its rows, so one that is unchanged means that nothing after it needs to run again.
"""

from dataclasses import replace
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from ravenstein.pipeline.ingest.cache import InputCache
from ravenstein.pipeline.ingest.expectations import Checker, check_inputs
from ravenstein.pipeline.ingest.other_areas import with_others_added_up
from ravenstein.pipeline.ingest.raw import raw_tables
from ravenstein.pipeline.tables import ArrowTable
from ravenstein.readers.options import KINDS_OF_HOMES
from ravenstein.study import Inputs

# The estimate depends on these alone, and not on the rest of `build`, which changes with every input.
_SETTINGS = ["is_synthetic", "smoothing", "extrapolation", "sex_adjustment", "max_stored_cells", "allow_impossible"]
_ROWS_AT_A_TIME = 250_000


def write_sources(
    inputs: Inputs,
    folder: Path,
    checker: Checker,
    cache: InputCache,
    fingerprint: str | None = None,
    is_whole: bool = False,
) -> None:
    """Raises `InputError` if a table fails an expectation. `is_whole` is for a build of all that the study can fill."""
    if inputs.study.other_zones:
        inputs = replace(inputs, sources=list(map(with_others_added_up, inputs.sources)))
    tables = {name.removeprefix("raw_"): rows.table() for name, rows in raw_tables(inputs, fingerprint).items()}
    tables["checks"] = check_inputs(inputs, tables["counts"], checker, cache)
    tables["build"] = tables["settings"].append_column("is_whole", [[is_whole]])
    tables["settings"] = tables["settings"].select(_SETTINGS)

    # Homes and jobs go apart, so that a new file of them refits nothing.
    of_homes = tables["tables"].filter(pc.field("kind").isin([*KINDS_OF_HOMES, "household_projection", "jobs"]))
    for name, key in (("tables", "table_id"), ("counts", "table_id"), ("areas", "source_id")):
        is_home = pc.field(key).isin(of_homes[key].combine_chunks())
        tables[f"home_{name}"] = tables[name].filter(is_home)
        tables[name] = tables[name].filter(~is_home) if len(of_homes) else tables[name]
    tables["counts"] = tables["counts"].drop_columns("household_type")

    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        _write(table, folder / f"{name}.parquet")


def _write(table: ArrowTable, path: Path) -> None:
    # As plain text, since a dictionary may hold labels of rows that went to another file.
    schema = pa.schema(
        field.with_type(pa.string()) if pa.types.is_dictionary(field.type) else field for field in table.schema
    )
    with pq.ParquetWriter(path, schema, write_statistics=False) as writer:
        for start in range(0, len(table), _ROWS_AT_A_TIME):
            writer.write_table(table.slice(start, _ROWS_AT_A_TIME).cast(schema).combine_chunks())
