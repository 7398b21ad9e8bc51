"""Parquet files."""

import io

import numpy as np

from ravenstein.errors import InputError
from ravenstein.readers.formats import limits
from ravenstein.readers.formats.limits import require_within
from ravenstein.readers.formats.sheet import Sheet


def parquet_sheet(where: str, data: bytes) -> Sheet:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(io.BytesIO(data))
        require_within(where, file.metadata.num_columns, limits.MAX_COLUMNS, "columns")
        require_within(where, file.metadata.num_rows * file.metadata.num_columns, limits.MAX_CELLS, "cells")
        table = file.read()
        names = [name for name in table.column_names if not name.startswith("__index_level_")]
        cells = np.zeros((table.num_rows + 1, len(names)), dtype=np.int32)
        values: list[object] = [""]
        for position, name in enumerate(names):
            column = table[name].combine_chunks()
            if pa.types.is_dictionary(column.type):
                column = column.dictionary_decode()
            if pa.types.is_decimal(column.type):
                column = column.cast(pa.float64())
            encoded = column.dictionary_encode(null_encoding="encode")
            cells[0, position] = len(values)
            cells[1:, position] = encoded.indices.to_numpy() + len(values) + 1
            values += [name, *encoded.dictionary.to_pylist()]
    except InputError:
        raise
    except (pa.ArrowException, OSError, KeyError, ValueError) as error:
        raise InputError.at(where, f"the Parquet file cannot be read ({error})", "Download it again.") from None
    return Sheet.from_codes(where, "", cells, np.array(values, dtype=object), first_row=0)
