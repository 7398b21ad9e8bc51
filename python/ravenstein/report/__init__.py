"""One HTML file that shows a warehouse, and works offline."""

from ravenstein.report.page import write_report

__all__ = ["write_report"]
