"""Delimited text: its encoding, its separator and signs that a download was cut short."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.formats.spaced_text import find_spacing, spaced_rows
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
        separator, rows = declared[1], _records(where, text[declared.end() :], declared[1])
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
    if spacing and spacing.lines > lines:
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
