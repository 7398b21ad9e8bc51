"""Keep each file as it was parsed, and its checks' results, so that neither is done twice."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from ravenstein.paths import checksum, software_hash
from ravenstein.readers import CountTable, read_counts
from ravenstein.readers.options import Note, ReadOptions


class InputCache:
    """A folder of files, each named for all that it depends on. So none is ever out of date, and any may be deleted."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._used: set[Path] = set()

    def read_counts(self, path: Path, options: ReadOptions) -> CountTable:
        if not path.is_file():
            return read_counts(path, options)
        settings = asdict(options) | {"known_areas": sorted(options.known_areas)}
        kept = self._file_for(".parquet", path, checksum(path), settings)
        try:
            return _load(kept)
        except (OSError, ValueError, KeyError):
            table = read_counts(path, options)
            _write_whole(kept, lambda draft: _save(table, draft))
            return table

    def remembered(self, work_out: Callable[[], Any], *depends_on: object) -> Any:
        """What `work_out` gives, which must be plain JSON."""
        kept = self._file_for(".json", *depends_on)
        try:
            return json.loads(kept.read_bytes())
        except (OSError, ValueError):
            text = json.dumps(work_out())
            _write_whole(kept, lambda draft: draft.write_text(text, encoding="utf-8"))
            return json.loads(text)

    def forget_unused(self) -> None:
        for path in set(self.folder.glob("*")) - self._used:
            path.unlink()

    def _file_for(self, suffix: str, *depends_on: object) -> Path:
        key = hashlib.sha256(repr((software_hash(), depends_on)).encode()).hexdigest()[:32]
        self._used.add(self.folder / f"{key}{suffix}")
        return self.folder / f"{key}{suffix}"


def _write_whole(target: Path, write: Callable[[Path], object]) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_suffix(".draft")
    write(draft)
    draft.replace(target)


def _save(table: CountTable, path: Path) -> None:
    about = {field.name: getattr(table, field.name) for field in fields(table) if field.name != "frame"}
    about["notes"] = [asdict(note) for note in table.notes]
    # Parquet keeps neither the order of a column's categories nor those that no row has.
    about["categories"] = {dim: list(table.frame[dim].cat.categories) for dim in table.dims}
    rows = pa.Table.from_pandas(table.frame)
    text = json.dumps(about, default=lambda number: number.item())
    pq.write_table(
        rows.replace_schema_metadata(rows.schema.metadata | {b"table": text}), path, write_page_checksum=True
    )


def _load(path: Path) -> CountTable:
    with pq.ParquetFile(path, page_checksum_verification=True) as file:
        rows = file.read(use_threads=False)
    about = json.loads(rows.schema.metadata[b"table"])
    frame = rows.to_pandas()
    for dim, labels in about.pop("categories").items():
        frame[dim] = frame[dim].astype("category").cat.set_categories(pd.Index(labels, dtype=object))
    about["notes"] = [Note(**note) for note in about["notes"]]
    about["other_kinds"] = tuple(about["other_kinds"])
    return CountTable(frame=frame, **about)
