"""Delimited text: its encoding, its separator and signs that a download was cut short."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from ravenstein.errors import InputError
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.options import Note

SEPARATORS = (",", ";", "\t", "|")
SAMPLE_CHARACTERS = 400_000
SAMPLE_LINES = 300
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAVE_AGAIN = "Download it again, or save it as UTF-8 CSV."

# Where wide gaps will do, a label may hold single spaces.
_GAPS = (re.compile(r"\s{2,}|\t"), re.compile(r"\s+"))
_QUOTED = re.compile(r'"([^"]*)"|(\S+)')


def decode(where: str, data: bytes) -> tuple[str, list[Note]]:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) // 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[0:400:2].count(0) else "utf-16-be"
    notes = []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise InputError.at(where, f"it is not valid {encoding} at byte {error.start:,}", _SAVE_AGAIN) from None
        text = data.decode("cp1252", errors="replace")
        line = data.count(b"\n", 0, error.start) + 1
        detail = (
            f"Line {line} is not UTF-8, so the file was read as Windows-1252. If names look wrong, save it as UTF-8."
        )
        notes.append(Note("encoding", detail, is_warning=True))
    text = text.rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError.at(where, "it is not text, a workbook, Parquet, gzip or zip", _SAVE_AGAIN)
    return text, notes


def text_sheet(where: str, name: str, data: bytes) -> Sheet:
    return delimited_sheet(where, name, *decode(where, data))


def delimited_sheet(where: str, name: str, text: str, notes: list[Note]) -> Sheet:
    if re.match(r"\s*<(!doctype|html|\?xml)", text[:200], re.IGNORECASE):
        raise InputError.at(where, "it is a web page, not a table", _SAVE_AGAIN)
    declared = re.match(r'"?sep=(.)"?[ \t]*(?=[\r\n])', text)
    if declared:
        separator = declared[1]
        rows = _records(where, text[declared.end() :], declared[1])
    else:
        separator, rows = _split(where, text)
    sheet = Sheet.from_rows(where, name, rows)
    if len(sheet) and not text.endswith(("\n", "\r")):
        detail = (
            f"The last line (row {sheet.row_numbers[-1]}) has no line end. Check that the download was not cut short."
        )
        notes.append(Note("possibly_cut", detail, is_warning=True))
    return replace(sheet, separator=separator, notes=tuple(notes))


def _split(where: str, text: str) -> tuple[str, Iterator[list[str]]]:
    """The separator that splits the most lines into the same number of fields, and the rows that it gives."""
    sample = text[:SAMPLE_CHARACTERS]
    regularities = {separator: _regularity(sample, separator) for separator in SEPARATORS}
    separator = max(regularities, key=regularities.__getitem__)
    lines, _, _ = regularities[separator]
    spacing = find_spacing(list(islice(_lines(sample), SAMPLE_LINES)))
    if spacing and spacing.lines > lines and f'"{separator}' not in sample:
        return " ", spaced_rows(_lines(text), spacing)
    return separator, _records(where, text, separator)


def _lines(text: str) -> Iterator[str]:
    # StringIO holds four bytes a character, so a large file goes through it a slice at a time.
    start = 0
    while start < len(text):
        line_end = text.find("\n", start + SAMPLE_CHARACTERS)
        stop = line_end + 1 if line_end >= 0 else len(text)
        yield from io.StringIO(text[start:stop], newline="")
        start = stop


def _records(where: str, text: str, separator: str) -> Iterator[list[str]]:
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    line = 0
    try:
        for record in reader:
            # A heading may wrap, but a quote that swallows rows of data must not pass.
            if reader.line_num - line > 1 and any(
                field.count(separator) >= 2 and re.search(r"\d[\r\n]", field) for field in record
            ):
                raise csv.Error("a quotation mark is opened and not closed")
            line = reader.line_num
            yield record
    except csv.Error as error:
        raise InputError.at(f"{where}, row {line + 1}", f"the CSV is damaged ({error})", _SAVE_AGAIN) from None


def _regularity(sample: str, separator: str) -> tuple[int, bool, int]:
    try:
        rows = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
        widths = Counter(len(row) for row in islice(rows, SAMPLE_LINES) if len(row) > 1)
    except csv.Error:
        return 0, False, 0
    width, lines = widths.most_common(1)[0] if widths else (0, 0)
    # Commas also appear inside numbers and names, so another separator wins a tie.
    return lines, separator != "," and lines > 0, width


@dataclass(frozen=True)
class Spacing:
    """`lines` of the sample split at `gap` into `width` cells. The first of them is `heading_line`."""

    gap: re.Pattern[str]
    width: int
    lines: int
    heading_line: int


def find_spacing(sample: list[str]) -> Spacing | None:
    """The way of splitting that gives the most rows of one width, each ending in a number, under their headings."""
    return max(filter(None, (_spacing(sample, gap) for gap in _GAPS)), key=lambda found: found.lines, default=None)


def _spacing(sample: list[str], gap: re.Pattern[str]) -> Spacing | None:
    rows = [_cells(line, gap) for line in sample]
    widths = Counter(len(cells) for cells in rows if len(cells) > 1 and looks_numeric(cells[-1]))
    if not widths:
        return None
    width = widths.most_common(1)[0][0]
    filled = [line for line, cells in enumerate(rows) if cells]
    # A title may have as many words, so the table is found from below.
    start = next(line for line in reversed(filled) if len(rows[line]) == width and looks_numeric(rows[line][-1]))
    for line in reversed([line for line in filled if line < start]):
        if len(rows[line]) == width:
            start = line
            if not any(map(looks_numeric, rows[line])):
                break
    lines = sum(len(cells) == width for cells in rows[start:])
    return Spacing(gap, width, lines, start) if lines > 1 else None


def _cells(line: str, gap: re.Pattern[str]) -> list[str]:
    if '"' in line:
        return [quoted or bare for quoted, bare in _QUOTED.findall(line)]
    return gap.split(line.strip()) if line.strip() else []


def spaced_rows(lines: Iterable[str], spacing: Spacing) -> Iterator[list[str]]:
    """Titles, and notes that have no number, stay whole."""
    for number, line in enumerate(lines):
        cells = _cells(line, spacing.gap)
        is_note = len(cells) != spacing.width and not any(map(looks_numeric, cells[1:]))
        yield [" ".join(line.split())] if number < spacing.heading_line or is_note else cells
