"""Read a file of counts: choose its sheets, read their cells and tidy them."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from ravenstein.errors import InputError, listing
from ravenstein.readers.advice import with_tried_offers
from ravenstein.readers.labels import NO_AREA, fold
from ravenstein.readers.layout.cells import categorical, read_cells
from ravenstein.readers.layout.choosing import chosen_layouts
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.spellings import is_new_years_day
from ravenstein.readers.meaning.titles import says_ages_at_end, says_new_year
from ravenstein.readers.options import AREA_COLUMNS, KINDS_OF_STOCK, LABEL_COLUMNS, Choice, Note, ReadOptions
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.tidy.tidier import Tidier, members
from ravenstein.readers.tidy.totals import rounding_base


@dataclass(frozen=True)
class CountTable:
    """A file as understood.

    `frame` has a categorical column for each dimension, `count` (NaN if suppressed and not filled),
    `is_estimated`, and the `sheet` (a position in `wheres`) and `row` that each cell came from.
    """

    frame: pd.DataFrame
    kind: str | None
    wheres: list[str]
    area_names: dict[str, str]
    rounding: float
    notes: list[Note]
    # Titles and headings, from which a family of publication can be recognised.
    wording: str
    year_is_from_title: bool
    # What else the same table counts, as in a file of components of change.
    other_kinds: tuple[str, ...] = ()
    # Whether the counts are changes in a stock, and whether a stock would be that of 1 January.
    is_net_change: bool = False
    is_at_new_year: bool = False
    # Whether the file says that its ages are those at the end of the year, and not at the event.
    has_ages_at_end: bool = False
    zone_is_from_title: bool = False

    @property
    def dims(self) -> list[str]:
        return [dim for dim in LABEL_COLUMNS if dim in self.frame]

    @property
    def is_by_corridor(self) -> bool:
        """Whether any count has both an origin and a destination."""
        frame = self.frame
        has_both = "origin" in frame and "destination" in frame
        return has_both and bool(((frame["origin"] != NO_AREA) & (frame["destination"] != NO_AREA)).any())

    def at(self, position: int) -> str:
        return f"{self.wheres[self.frame['sheet'].iloc[position]]}, row {self.frame['row'].iloc[position]}"

    def first_at(self, dim: str, label: str) -> str:
        return self.at(int((self.frame[dim] == label).to_numpy().argmax()))


def read_counts(path: Path, options: ReadOptions | None = None) -> CountTable:
    """Read a table of counts in any supported format and layout, or raise `InputError`."""
    options = options or ReadOptions()
    if options.kind == "household_projection":
        options = replace(options, kind="households")
    try:
        return _read(path, options)
    except InputError as error:
        if not any(isinstance(problem, Choice) for problem in error.problems):
            raise
        raise with_tried_offers(error, options, lambda tried: _read(path, tried).frame["count"]) from None


def _read(path: Path, options: ReadOptions) -> CountTable:
    layouts, sheet_notes = chosen_layouts(path, options)
    parts = [read_cells(layout, options) for layout in layouts]
    frame = _joined([part.frame for part in parts])
    first = layouts[0]
    wheres = [layout.sheet.where for layout in layouts]
    base = max(rounding_base(frame["count"].to_numpy()), *(part.rounding for part in parts))
    tidier = Tidier(frame, wheres, base, _hint_for_repeats(first, wheres), first.outline.is_tidy)
    frame = _of_kind(tidier.run(), first.kind, first.sheet.where)
    cell_notes = [note for part in parts for note in part.notes]
    if first.kind == "births" and "age" in frame and set(frame["age"][frame["count"] > 0]) == {"0"}:
        frame = frame[frame["age"] == "0"].drop(columns="age").reset_index(drop=True)
        detail = "Every birth is at age 0, which is the child's age and no mother's. They were read without ages."
        cell_notes.append(Note("age_definition", detail, is_warning=True))
    measures = [text for column in first.columns_of("measure") for text in first.contents(column)[:10]]
    is_at_new_year = _is_at_new_year(first, measures)
    if not is_at_new_year and first.kind in (None, *KINDS_OF_STOCK):
        cell_notes += _doubt_of_dates(first)
    return CountTable(
        frame=frame,
        kind=first.kind or _evident_kind(frame),
        wheres=wheres,
        area_names={label: name for part in parts for label, name in part.names.items()},
        rounding=base,
        notes=list(dict.fromkeys([*sheet_notes, *cell_notes, *tidier.notes])),
        wording=_wording(first),
        year_is_from_title="year" in first.constants and len(layouts) == 1,
        other_kinds=tuple(first.other_kinds),
        is_net_change=first.is_net_change,
        is_at_new_year=is_at_new_year,
        has_ages_at_end=first.has_ages_at_end or says_ages_at_end([_wording(first), *measures]),
        zone_is_from_title="zone" in first.constants and len(layouts) == 1,
    )


def require_shared_areas(table: CountTable, places: Callable[[str], Iterable[str]]) -> None:
    """Flows among areas have them on both sides. `places` gives what a label stands for.

    A table of one origin or one destination, such as a part of a larger one, need not.
    """
    labels = [[label for label in members(table.frame[side]) if label != NO_AREA] for side in ("origin", "destination")]
    origins, destinations = ({place for label in side for place in places(label)} for side in labels)
    are_several = all(sum(bool(places(label)) for label in side) > 1 for side in labels)
    if are_several and min(len(origins), len(destinations)) > 1 and origins.isdisjoint(destinations):
        what = f"its origins ({listing(labels[0], 3)}) and destinations ({listing(labels[1], 3)}) share no zone"
        remedy = "Check that it is a table of moves. If the sides spell the same areas differently, add `recodes`."
        raise InputError.at(table.wheres[0], what, remedy)


def _hint_for_repeats(layout: Layout, wheres: list[str]) -> str:
    """Why cells might seem to be repeated: a column that was not read, or sheets that are not parts of one table."""
    hint = f" Columns not used: {listing(layout.unused)}." if layout.unused else ""
    if len(set(wheres)) > 1:
        hint += " To read one sheet alone, name it with `sheet`."
    return hint


def _evident_kind(frame: pd.DataFrame) -> str | None:
    if "initial_state" in frame:
        return "accounts"
    if "origin" in frame or "destination" in frame:
        return "flows"
    return "households" if "household_type" in frame else None


def _wording(layout: Layout) -> str:
    rows = layout.outline.titles + layout.outline.headings
    return "\n".join(" ".join(filter(None, cells[:12])) for cells in rows)


def _dates(layout: Layout) -> list[str]:
    dates = layout.contents(layout.labels["year"][0]) if "year" in layout.labels else []
    return dates + [layout.heading(column) for column, meaning in layout.counts.items() if "year" in meaning]


def _is_at_new_year(layout: Layout, measures: list[str]) -> bool:
    """By its titles, headings or measures, or by dates that are all 1 January."""
    dates = _dates(layout)
    if (dates and all(map(is_new_years_day, dates))) or set(map(fold, measures)) & set(PUBLISHED.new_year_measures):
        return True
    return says_new_year(" ".join([_wording(layout), *measures]), has_one_year="year" in layout.constants)


def _doubt_of_dates(layout: Layout) -> list[Note]:
    """Programs write a plain year as its first day."""
    dates = _dates(layout)
    if not dates or not all(re.search(r"\d{4}-01-01", date) for date in dates):
        return []
    detail = (
        f"'{dates[0]}' may be 1 January, or a plain year. It was read as a plain year. If the counts are at 1 January,"
        " set `lag_months: 12`; if not, `lag_months: 0`."
    )
    return [Note("new_year", detail, is_warning=True)]


def _joined(frames: list[pd.DataFrame]) -> pd.DataFrame:
    sheet = np.repeat(np.arange(len(frames), dtype=np.int16), [len(frame) for frame in frames])
    if len(frames) == 1:
        return frames[0].assign(sheet=sheet)
    # One sheet may have the moves in, and another the moves out.
    for side in {side for frame in frames for side in ("origin", "destination") if side in frame}:
        frames = [
            frame if side in frame else frame.assign(**{side: categorical([NO_AREA] * len(frame))}) for frame in frames
        ]
    columns = {
        name: union_categoricals([frame[name] for frame in frames])
        if name in LABEL_COLUMNS
        else np.concatenate([frame[name] for frame in frames])
        for name in frames[0]
    }
    return pd.DataFrame(columns).assign(sheet=sheet)


def _of_kind(frame: pd.DataFrame, kind: str | None, where: str) -> pd.DataFrame:
    areas = [dim for dim in AREA_COLUMNS if dim in frame]
    if frame.empty:
        raise InputError.at(where, "the table is empty once totals and non-movers are left out", "Check the file.")
    if kind == "accounts" and not {"initial_state", "origin", "final_state", "destination"} <= set(frame):
        remedy = "Give it the columns initial_state, origin, final_state, destination and count."
        raise InputError.at(where, "it is not a table of accounts", remedy)
    if kind == "flows" and "zone" in areas:
        remedy = "Head the column `origin` or `destination`, or say which it is with `columns`."
        raise InputError.at(where, "it has zones, but does not say whether people left or entered them", remedy)
    if kind in ("households", "dwellings") and "age" in frame:
        children = [label for label in members(frame["age"]) if re.fullmatch(r"\d(-\d)?", label)]
        if frame["count"][frame["age"].isin(children)].sum() > 0.01 * frame["count"].sum():
            raise InputError.at(where, f"it counts children, so it holds people and not {kind}", "Correct the `kind`.")
    if "household_type" in frame and kind not in (None, "households"):
        raise InputError.at(where, f"only households have types, and this is a table of {kind}", "Correct `columns`.")
    if kind in (None, "flows", "accounts"):
        return frame
    if len(areas) > 1:
        what = f"a table of {kind} needs one column of zones, and this has {len(areas)}"
        raise InputError.at(where, what, "Correct the `kind`.")
    return frame.rename(columns=dict.fromkeys(areas, "zone"))
