"""Text whose columns are parted by spaces, as the Human Mortality Database writes it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ravenstein.readers.formats.numbers import looks_numeric

# Where wide gaps will do, a label may hold single spaces.
_GAPS = (re.compile(r"\s{2,}|\t"), re.compile(r"\s+"))
_QUOTED = re.compile(r'"([^"]*)"|(\S+)')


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
