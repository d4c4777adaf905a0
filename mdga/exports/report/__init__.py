"""One self-contained HTML file: the map, the figures and a printable sheet for each driver."""

from mdga.exports.report.page import report_html

__all__ = ["report_html"]
