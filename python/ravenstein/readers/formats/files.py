"""Open any supported file as sheets, telling formats apart by their first bytes."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from ravenstein.errors import InputError, suggestion
from ravenstein.readers.formats import limits
from ravenstein.readers.formats.json_stat import json_stat_sheets
from ravenstein.readers.formats.limits import require_within
from ravenstein.readers.formats.parquet import parquet_sheet
from ravenstein.readers.formats.pc_axis import is_pc_axis, pc_axis_sheet
from ravenstein.readers.formats.sdmx_csv import as_sdmx, unpacked
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.formats.text import decode, delimited_sheet
from ravenstein.readers.formats.workbooks import workbook_sheets

DOWNLOAD_AGAIN = "Download it again."
MAX_NESTING = 2
_DOCUMENTS = {".pdf", ".doc", ".docx", ".md", ".html", ".htm", ".xml", ".png", ".jpg", ".rtf"}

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


def read_bytes(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError.at(path, "it is not a file", "Name a CSV file, a workbook, Parquet, gzip or zip.")
        require_within(str(path), path.stat().st_size, limits.MAX_FILE_BYTES, "bytes")
        return path.read_bytes()
    except FileNotFoundError:
        beside = [neighbour.name for neighbour in path.parent.iterdir()] if path.parent.is_dir() else []
        raise InputError.at(path, "there is no such file", f"{suggestion(path.name, beside)}Check the path.") from None
    except OSError as error:
        raise InputError.at(path, f"it cannot be read ({error.strerror})", "Check its path and permissions.") from None


def open_sheets(path: Path, wanted: str | None = None) -> list[Sheet]:
    """Every sheet that has cells, the hidden ones last, or only the worksheet or member called `wanted`."""
    sheets = [sheet for sheet in _sheets(str(path), "", read_bytes(path), wanted, 0) if len(sheet)]
    if not sheets:
        raise InputError.at(path, "the file is empty", "It needs a row of headings and at least one row of data.")
    return sorted(sheets, key=lambda sheet: sheet.is_hidden)


def _sheets(where: str, name: str, data: bytes, sheet_name: str | None, depth: int) -> Iterator[Sheet]:
    if depth > MAX_NESTING:
        raise InputError.at(where, "it holds archives within archives", "Unpack it first.")
    if data.startswith(b"\x1f\x8b"):
        yield from _sheets(where, name, _gunzipped(where, data), sheet_name, depth + 1)
    elif data.startswith(b"PK\x03\x04"):
        yield from _zip_sheets(where, data, sheet_name, depth)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        yield from workbook_sheets(where, data, sheet_name)
    elif data.startswith(b"PAR1"):
        yield parquet_sheet(where, data)
    else:
        refuse_unread_formats(where, data)
        yield from _text_sheets(where, name, data, sheet_name)


def _text_sheets(where: str, name: str, data: bytes, sheet_name: str | None) -> Iterator[Sheet]:
    text, notes = decode(where, data)
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[{])', text):
        yield from json_stat_sheets(where, name, text, sheet_name)
    elif is_pc_axis(text):
        yield pc_axis_sheet(where, name, data)
    else:
        sheet = delimited_sheet(where, name, text, notes)
        yield as_sdmx(sheet) or unpacked(sheet)


def _gunzipped(where: str, data: bytes) -> bytes:
    try:
        # Measured before it is kept, so that a file past the limit never fills memory.
        size = 0
        with gzip.open(io.BytesIO(data)) as stream:
            while block := stream.read(1 << 22):
                size += len(block)
                limits.require_plausible_packing(where, len(data), size)
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError.at(where, f"the gzip file is damaged or cut short ({error})", DOWNLOAD_AGAIN) from None


def _zip_sheets(where: str, data: bytes, sheet_name: str | None, depth: int) -> Iterator[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            require_within(where, len(members), limits.MAX_ARCHIVE_MEMBERS, "members")
            limits.require_plausible_packing(where, len(data), sum(member.file_size for member in members))
            names = [member.filename for member in members]
            is_workbook = "[Content_Types].xml" in names or "content.xml" in names
            if any(name.startswith(("word/", "ppt/")) for name in names) and is_workbook:
                raise InputError.at(where, "it is a Word or PowerPoint document", "Save its table as CSV or xlsx.")
            if is_workbook:
                yield from workbook_sheets(where, data, sheet_name)
            else:
                yield from _member_sheets(where, archive, names, sheet_name, depth)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError) as error:
        raise InputError.at(where, f"the zip file is damaged, cut short or locked ({error})", DOWNLOAD_AGAIN) from None


def _member_sheets(
    where: str, archive: zipfile.ZipFile, names: list[str], sheet_name: str | None, depth: int
) -> Iterator[Sheet]:
    """`sheet_name` is that of a member, or failing that of a worksheet within the members."""
    named = [name for name in names if sheet_name in (name, PurePosixPath(name).name)]
    worksheet = None if named else sheet_name
    tables = list(filter(_may_be_a_table, names))
    # JSON beside other tables is taken to describe them.
    for name in named or [name for name in tables if not name.lower().endswith(".json")] or tables:
        member = f"{where}, member '{name}'"
        for sheet in _sheets(member, PurePosixPath(name).name, archive.read(name), worksheet, depth + 1):
            if worksheet and sheet.is_delimited:
                raise InputError.at(where, f"it has no member '{worksheet}'", f"It holds: {', '.join(names)}.")
            yield sheet


def _may_be_a_table(name: str) -> bool:
    path = PurePosixPath(name)
    is_hidden = path.name.startswith(".") or "__MACOSX" in path.parts
    return not (is_hidden or path.suffix.lower() in _DOCUMENTS or path.stem.lower().endswith("metadata"))


def refuse_unread_formats(where: str, data: bytes) -> None:
    by_content = ((name, remedy) for start, name, remedy in _FORMATS if re.match(start, data[:2000], re.DOTALL))
    by_suffix = (known for suffix, known in _BY_SUFFIX.items() if where.lower().rstrip("'").endswith(suffix))
    if found := next(by_content, None) or next(by_suffix, None):
        name, remedy = found
        raise InputError.at(where, f"it is {name}, which is not read", remedy)
