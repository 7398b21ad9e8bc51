"""Work out a sheet's layout, one step after another."""

from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.layout.area_row import row_of_areas
from ravenstein.readers.layout.column_roles import sort_columns
from ravenstein.readers.layout.count_columns import read_count_headings
from ravenstein.readers.layout.dividers import choose_component, keep_counts, settle_dividers
from ravenstein.readers.layout.flat_files import mend_flat_file
from ravenstein.readers.layout.kinds import choose_kind
from ravenstein.readers.layout.orientation import orient
from ravenstein.readers.layout.outline import find_outline
from ravenstein.readers.layout.panels import join_panels
from ravenstein.readers.layout.scales import find_unit, require_counts
from ravenstein.readers.layout.sections import read_sections
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.layout.table_end import cut_at_next_table
from ravenstein.readers.layout.wanted_rows import keep_wanted_rows
from ravenstein.readers.layout.wrapping import join_names_beside_sexes, join_wrapped_names
from ravenstein.readers.meaning.subjects import is_of_net_changes
from ravenstein.readers.meaning.titles import title_lines, title_meaning
from ravenstein.readers.options import AREA_COLUMNS, ReadOptions


def find_layout(sheet: Sheet, options: ReadOptions) -> Layout:
    layout = _one_plain_table(sheet, options)
    layout.is_net_change = is_of_net_changes(title_lines(layout.outline.titles))
    numeric = sort_columns(layout, options)
    area_row = None if layout.outline.is_tidy else row_of_areas(layout, numeric, options)
    read_count_headings(layout, numeric, area_row, options)
    join_names_beside_sexes(layout)

    # A text file has a name only within an archive, and that is no title.
    name = "" if sheet.is_delimited or sheet.declared else sheet.name
    titles = title_meaning(layout.outline.titles, name, layout.outline.is_tidy)
    titled_kind = titles.pop("component", None)
    keep_counts(layout, options)
    choose_kind(layout, options, choose_component(layout, options) or titled_kind)
    require_counts(layout, options)
    settle_dividers(layout, options)

    orient(layout, options, area_row is not None)
    given = layout.varying | ({"zone"} if layout.varying & set(AREA_COLUMNS) else set())
    layout.constants = {dim: label for dim, label in titles.items() if dim not in given}
    join_wrapped_names(layout)
    find_unit(layout)
    return layout


def _one_plain_table(sheet: Sheet, options: ReadOptions) -> Layout:
    """A table with one band of headings, all its labels in columns, and only the rows that are wanted."""
    layout = Layout(sheet, find_outline(sheet, options))
    cut_at_next_table(layout)
    join_panels(layout, options)
    read_sections(layout)
    mend_flat_file(layout)
    keep_wanted_rows(layout, options)
    if not len(layout.body):
        raise InputError.at(sheet.where, "the table is empty once its other rows are left out", "Check the file.")
    return layout
