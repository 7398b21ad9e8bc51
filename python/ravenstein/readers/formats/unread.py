"""Formats that are not read, each with what to export in its place."""

import re

from ravenstein.errors import InputError

_CSV = "Export the table as CSV."
_UNPACK = "Unpack it, and name the table inside."
_DOWNLOAD = "Download the table as CSV or xlsx."
# A pattern for the first bytes, the format's name, and the remedy.
_FORMATS = (
    (rb"%PDF", "a PDF document", _DOWNLOAD),
    (rb"\$FL[23]", "an SPSS file", _CSV),
    (rb"<stata_dta>|[\x71-\x73][\x01\x02]\x01\x00", "a Stata file", _CSV),
    (rb"HEADER RECORD\*{7}|\x00{12}\xc2\xea\x81\x60", "a SAS file", _CSV),
    (rb"RD[AX][23]\n|X\n\x00\x00\x00[\x02\x03]", "an R data file", "Export the table with write.csv."),
    (rb"SQLite format 3|.{8}DUCK|.{4}Standard (Jet|ACE) DB", "a database", _CSV),
    (rb"ARROW1|FEA1", "an Arrow file", "Export the table as Parquet or CSV."),
    (rb"\x89HDF|CDF[\x01\x02]", "an HDF5 or NetCDF file", _CSV),
    (rb"7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar", "an archive other than zip", _UNPACK),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", _DOWNLOAD),
    (rb"\{\\rtf", "a text document", _DOWNLOAD),
    (rb"\x00\x00\x27\x0a", "a shapefile", "Export it as GeoJSON."),
    (rb".{0,400}office:spreadsheet\b", "a workbook in XML", "Open it, and save it as xlsx."),
    (rb"(\xef\xbb\xbf)?\s*<.{0,1500}sdmx", "SDMX-ML", "Download the table as SDMX-CSV."),
    (rb"(\xef\xbb\xbf)?\s*<(?i:!doctype|html|table)", "a web page", _DOWNLOAD),
    (rb"(\xef\xbb\xbf)?\s*<\?xml", "XML or a web page", _DOWNLOAD),
)
# These have no mark of their own that is published.
_BY_SUFFIX = {".ivt": ("a Beyond 20/20 table", _CSV), ".dbf": ("a dBase table", _CSV)}


def refuse_unread_formats(where: str, data: bytes) -> None:
    by_content = ((name, remedy) for start, name, remedy in _FORMATS if re.match(start, data[:2000], re.DOTALL))
    by_suffix = (known for suffix, known in _BY_SUFFIX.items() if where.lower().rstrip("'").endswith(suffix))
    if found := next(by_content, None) or next(by_suffix, None):
        name, remedy = found
        raise InputError.at(where, f"it is {name}, which is not read", remedy)
