"""What is handed over: an HTML file that works offline, and a zone's workbook.

`figures` reads a zone's tables from the warehouse and `profiles` gathers them. `sentences`, `assumptions` and
`zone_tables` turn a profile into what the reader sees. The scripts under assets only draw it.
"""

from ravenstein.report.page import write_report

__all__ = ["write_report"]
