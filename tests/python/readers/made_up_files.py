"""Small files for the readers' tests, and a way to compare what is read from them."""

import gzip
import io
import zipfile

import pandas as pd
import xlsxwriter

TIDY = "origin,destination,count\nÅre,B,6870\nB,Åre,471.5\n"
EXPECTED = {("Åre", "B"): 6870, ("B", "Åre"): 471.5}


def as_mapping(table):
    rows = table.frame[[*table.dims, "count"]].itertuples(index=False)
    return {row[0] if len(row) == 2 else tuple(row[:-1]): row[-1] for row in rows}


def workbook(**sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"default_date_format": "dd-mmm", "strings_to_formulas": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name.replace("_", " "))
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return buffer.getvalue()


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return buffer.getvalue()


SAME_TABLE = {
    "bom": TIDY.encode("utf-8-sig"),
    "utf-16": TIDY.encode("utf-16"),
    "utf-16 without a mark": TIDY.encode("utf-16-be"),
    "cp1252": TIDY.encode("cp1252"),
    "old mac lines": TIDY.replace("\n", "\r"),
    "tabs": TIDY.replace(",", "\t"),
    "semicolons": TIDY.replace(",", ";").replace("6870", "6.870").replace("471.5", "471,5"),
    "sep line": "sep=|\n" + TIDY.replace(",", "|"),
    "thousands": TIDY.replace("6870", '"6,870"'),
    "spaced": TIDY.replace("6870", "6\xa0870").replace("471", "00471"),
    "capitals": TIDY.replace("origin,destination,count", " ORIGIN , Destination ,COUNT"),
    "titles and notes": (
        "Moves between places\n\nRounded, 2 decimals\n" + TIDY.replace("\nB", "\n\nB") + "\nSource: ONS, 2021\n"
    ),
    "gzip": gzip.compress(TIDY.encode()),
    "zip in two parts": zipped(
        a_csv=TIDY.rpartition("B,Å")[0], b_csv=TIDY.replace("Åre,B,6870\n", ""), readme_txt="Hello"
    ),
    "parquet": pd.read_csv(io.StringIO(TIDY)).to_parquet(),
    "xlsx": workbook(
        Notes=[["Nothing here"]], Data=[["origin", "destination", "count"], *([*key, n] for key, n in EXPECTED.items())]
    ),
    "matrix": "origin,Åre,B\nÅre,,6870\nB,471.5,\n",
    "matrix of destinations": ",Origin,\nDestination,B,Åre\nÅre,471.5,\nB,,6870\n",
}
