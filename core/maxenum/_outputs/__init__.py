"""Solutions in the forms that people take away."""

from maxenum._outputs.csv import csv_header, csv_rows

__all__ = [
    "csv_header",
    "csv_rows",
]
