"""A grid to cells.

`columns.find_layout` works out where a sheet's titles, headings and data lie and what each column holds, and records
that as a `Layout`. `choosing` picks the sheets to read, and `cells.read_cells` gives one row for each printed count.
The rules are general: they ask `meaning` what a word stands for, and hold no publisher's words.
"""
