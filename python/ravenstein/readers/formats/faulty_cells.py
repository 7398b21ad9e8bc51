"""Make a workbook's faulty cells visible.

calamine gives #REF! and a formula never calculated as blank, and in a matrix of flows a blank is zero.
"""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

LONGEST_ROW_BYTES = 5_000_000
BLOCK_BYTES = 1 << 18
# Not a leading #, which would make its row a footnote.
_ERROR = "error #"
_UNCALCULATED = "uncalculated formula"
FAULTS = (_ERROR, _UNCALCULATED)
_XLSX_ERROR = re.compile(rb'(<(?:\w+:)?c\b[^<>]*\bt=)"e"([^<>/]*>(?:(?!</(?:\w+:)?c>).)*?<(?:\w+:)?v>)#?', re.DOTALL)
_XLSX_FORMULA = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c\b(?P<attributes>[^<>/]*)>\s*<(?P=prefix)f\b[^<>]*(?:/>|>[^<]*</(?P=prefix)f>)\s*"
    rb"(?:<(?P=prefix)v ?/>|<(?P=prefix)v>(?P<zero>0?)</(?P=prefix)v>)?\s*</(?P=prefix)c>"
)
_ODS_ERROR = re.compile(rb'(<table:table-cell\b[^<>]*calcext:value-type="error"[^<>]*>\s*<text:p>)#?')


@dataclass(frozen=True)
class Mended:
    data: bytes
    hides_errors: bool
    may_have_booleans: bool


# Rewrites the faulty cells in a piece of a sheet's XML as text.
_Marker = Callable[[bytes], bytes]


def with_faults_as_text(data: bytes) -> Mended:
    """Only xlsx and ods can be mended in this way: xls and xlsb are not XML."""
    if not data.startswith(b"PK"):
        return Mended(data, hides_errors=True, may_have_booleans=True)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        is_ods = "content.xml" in archive.namelist()
        sheets = list(filter(_is_xml_sheet, archive.namelist()))
        marker = _marked_ods if is_ods else partial(_marked_xlsx, is_stale=_is_stale(archive))
        faulty, has_booleans = _scan(archive, sheets, marker)
        if faulty:
            return Mended(_marked_copy(archive, faulty, marker), hides_errors=False, may_have_booleans=True)
    return Mended(data, hides_errors=not sheets, may_have_booleans=has_booleans or is_ods or not sheets)


def _is_xml_sheet(name: str) -> bool:
    return name == "content.xml" or ("worksheets/" in name and name.endswith(".xml"))


def _is_stale(archive: zipfile.ZipFile) -> bool:
    """Programs that cannot calculate store 0 for each formula, and ask for it to be worked out on opening."""
    return "xl/workbook.xml" in archive.namelist() and b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")


def _scan(archive: zipfile.ZipFile, sheets: list[str], marker: _Marker) -> tuple[set[str], bool]:
    """The sheets that have faulty cells, and whether any cell seen was marked as true or false."""
    faulty, has_booleans = set(), False
    for name in sheets:
        for xml in _blocks(archive, name):
            if marker(xml) != xml:
                faulty.add(name)
                break
            has_booleans = has_booleans or _holds(xml, b"b", b'"b"', b"'b'")
    return faulty, has_booleans


def _marked_copy(archive: zipfile.ZipFile, faulty: set[str], marker: _Marker) -> bytes:
    mended = io.BytesIO()
    with zipfile.ZipFile(mended, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(archive.namelist()):
            with copy.open(name, "w", force_zip64=True) as stream:
                for xml in _blocks(archive, name):
                    stream.write(marker(xml) if name in faulty else xml)
    return mended.getvalue()


def _holds(xml: bytes, rare_byte: bytes, *marks: bytes) -> bool:
    """One byte is sought many times faster than two, and rows of numbers seldom have it."""
    return rare_byte in xml and any(mark in xml for mark in marks)


def _blocks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A member in pieces that end between rows."""
    rest = b""
    with archive.open(name) as stream:
        while block := stream.read(BLOCK_BYTES):
            rows, end, rest = (rest + block).rpartition(b"row>")
            if not end and len(rest) > LONGEST_ROW_BYTES:
                rows, rest = rest, b""
            yield rows + end
    yield rest


def _marked_xlsx(xml: bytes, is_stale: bool) -> bytes:
    def formula(cell: re.Match[bytes]) -> bytes:
        # A formula whose result is text may rightly be empty.
        if b't="str"' in cell["attributes"] or (cell["zero"] and not is_stale):
            return cell[0]
        attributes = re.sub(rb'\st="\w+"', b"", cell["attributes"])
        return b'<c%b t="str"><v>%b</v></c>' % (attributes, _UNCALCULATED.encode())

    # The plain searches spare most sheets the patterns, which are far slower.
    if _holds(xml, b"#", b't="e"'):
        xml = _XLSX_ERROR.sub(rb'\1"str"\2' + _ERROR.encode(), xml)
    if _holds(xml, b"f", b"<f", b":f"):
        xml = _XLSX_FORMULA.sub(formula, xml)
    return xml


def _marked_ods(xml: bytes) -> bytes:
    def ods_error(cell: re.Match[bytes]) -> bytes:
        start = re.sub(rb'\soffice:(?:value-type|value|string-value)="[^"]*"', b"", cell[1])
        return start.replace(b'calcext:value-type="error"', b'office:value-type="string"') + _ERROR.encode()

    return _ODS_ERROR.sub(ods_error, xml) if b'value-type="error"' in xml else xml
