"""Write a table as tidy CSV, quickly enough for twenty million rows."""

import csv
import io
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ravenstein.readers.counts import CountTable

CHUNK_ROWS = 500_000
SUPPRESSED = "[c]"


def write_tidy_csv(table: CountTable, stream: BinaryIO) -> None:
    """The output is valid input, so a suppressed cell keeps a mark and no label is altered."""
    stream.write((",".join([*table.dims, "count"]) + "\n").encode())
    labels = {dim: pa.array([_field(label) for label in table.frame[dim].cat.categories]) for dim in table.dims}
    for start in range(0, len(table.frame), CHUNK_ROWS):
        chunk = table.frame.iloc[start : start + CHUNK_ROWS]
        counts = pa.array(chunk["count"], from_pandas=True).dictionary_encode()
        written = pc.binary_join_element_wise(counts.dictionary.cast(pa.string()), "\n", "")
        fields = [labels[dim].take(chunk[dim].cat.codes.to_numpy()) for dim in table.dims]
        lines = pc.binary_join_element_wise(*fields, written.take(counts.indices).fill_null(f"{SUPPRESSED}\n"), ",")
        stream.write(lines.buffers()[2][: int(np.frombuffer(lines.buffers()[1], np.int32)[len(lines)])])


def _field(label: str) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="").writerow([label])
    return text.getvalue() if label else ""
