"""`ravenstein read` of a generated workbook the size of the ONS detailed flows, 200,000 rows by 100 ages, printing
all of it, against python-calamine loading the same sheet into Python and nothing more.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import xlsxwriter

from benchmarks.measure import BIN, Result, run

TITLE = "Reading"
ROWS, AGES = 200_000, 100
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
