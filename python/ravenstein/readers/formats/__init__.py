"""Bytes to a grid.

`files.open_sheets` tells a file's format from its first bytes, and gives one `Sheet` for each text file, worksheet
or member of an archive. The standard formats, PC-Axis, JSON-stat and SDMX-CSV, give a row for each cell.
`numbers` reads a cell as a number. Nothing here knows what a row or a column means.
"""
