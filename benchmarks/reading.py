"""`ravenstein read` of a generated workbook the size of the ONS detailed flows, 200,000 rows by 100 ages, printing
all of it, against python-calamine loading the same sheet into Python and nothing more. Then generated cubes of
two sizes in each standard format, to show that cost follows size.
"""

import json
import sys
from collections.abc import Iterable, Iterator
from itertools import product
from math import prod
from pathlib import Path

import numpy as np
import xlsxwriter

from benchmarks.measure import BIN, Result, run

TITLE = "Reading"
ROWS, AGES = 200_000, 100
SMALL_CUBE_ZONES = 200
CUBE = {"age": list(map(str, range(100))), "sex": ["male", "female"], "year": list(map(str, range(2011, 2021)))}
LOAD = "import python_calamine as c; c.CalamineWorkbook.from_path('flows.xlsx').get_sheet_by_index(0).to_python()"


def measure(scratch: Path) -> Iterator[Result]:
    rng = np.random.default_rng(0)
    with xlsxwriter.Workbook(scratch / "flows.xlsx", {"constant_memory": True}) as book:
        sheet = book.add_worksheet("2022 on 2023 LAs")
        sheet.write_row(0, 0, ["outla", "inla", "sex", "year", *(f"Age_{age}" for age in range(AGES))])
        for row in range(ROWS):
            origin, destination = divmod(row // 2, 317)
            counts = (rng.gamma(2, 1, AGES) * (rng.random(AGES) < 0.15)).round(4).tolist()
            sheet.write_row(row + 1, 0, [f"E06{origin:06}", f"E06{destination:06}", "FM"[row % 2], 2022, *counts])
    size = (scratch / "flows.xlsx").stat().st_size
    ours, theirs = (
        run(BIN / "ravenstein", "read", "flows.xlsx", cwd=scratch),
        run(sys.executable, "-c", LOAD, cwd=scratch),
    )
    yield Result("Detailed flows", ours, "python-calamine", theirs, f"file of {size / 1e6:.0f} MB")
    for name, write in {"PC-Axis": pc_axis, "JSON-stat": json_stat, "SDMX-CSV": sdmx_csv}.items():
        timings = []
        for zones in (SMALL_CUBE_ZONES, 10 * SMALL_CUBE_ZONES):
            labels = {"region": [f"Zone {zone}" for zone in range(zones)], **CUBE}
            counts = rng.integers(0, 5000, prod(map(len, labels.values()))).tolist()
            (scratch / "cube").write_text(write(labels, counts), encoding="utf-8")
            timings.append(run(BIN / "ravenstein", "read", "cube", cwd=scratch))
        yield Result(f"{name}, {len(counts):,} cells", timings[1], "a tenth of the cells", timings[0])


def pc_axis(labels: dict[str, list[str]], counts: list[int]) -> str:
    def listed(texts: Iterable[str]) -> str:
        return ",".join(map(json.dumps, texts))

    values = "".join(f'VALUES("{name}")={listed(members)};\n' for name, members in labels.items())
    return f"STUB={listed(labels)};\n{values}DATA=\n{' '.join(map(str, counts))};\n"


def json_stat(labels: dict[str, list[str]], counts: list[int]) -> str:
    dimensions = {name: {"category": {"index": members}} for name, members in labels.items()}
    return json.dumps(
        {"id": list(labels), "size": list(map(len, labels.values())), "dimension": dimensions, "value": counts}
    )


def sdmx_csv(labels: dict[str, list[str]], counts: list[int]) -> str:
    rows = (f"X:Y(1),{','.join(cell)},{count}\n" for cell, count in zip(product(*labels.values()), counts, strict=True))
    return f"DATAFLOW,{','.join(labels)},OBS_VALUE\n{''.join(rows)}"
