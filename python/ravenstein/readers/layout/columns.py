"""Work out a sheet's layout, starting from which columns hold labels and which hold numbers."""

from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.layout.area_row import row_of_areas
from ravenstein.readers.layout.column_roles import sort_columns
from ravenstein.readers.layout.count_columns import read_count_headings
from ravenstein.readers.layout.kinds import choose_kind
from ravenstein.readers.layout.orientation import orient
from ravenstein.readers.layout.outline import find_outline
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.layout.wrapping import join_wrapped_names
from ravenstein.readers.meaning.titles import is_in_thousands, title_meaning
from ravenstein.readers.options import Note, ReadOptions


def find_layout(sheet: Sheet, options: ReadOptions) -> Layout:
    layout = Layout(sheet, find_outline(sheet, options))
    numeric = sort_columns(layout, options)
    area_row = None if layout.outline.is_tidy else row_of_areas(layout, numeric)
    read_count_headings(layout, numeric, area_row)
    # A text file has a name only within an archive, and that is no title.
    titles = title_meaning(layout.outline.titles, "" if sheet.is_delimited else sheet.name, layout.outline.is_tidy)
    choose_kind(layout, options, titles.pop("component", None))
    layout.constants = {dim: label for dim, label in titles.items() if dim not in layout.varying}
    orient(layout, options, area_row is not None)
    join_wrapped_names(layout)
    if is_in_thousands(layout.outline.titles):
        layout.unit = 1000
        layout.notes.append(Note("units", "The titles say thousands, so counts were multiplied by 1,000."))
    return layout
