"""Solutions in the forms that people take away."""

from maxenum._outputs.csv import csv_header, csv_rows
from maxenum._outputs.drawing import Drawing, draw
from maxenum._outputs.encoders import (
    Encoder,
    Format,
    ParquetEncoder,
    Scores,
    encoder_for,
    needs_graphs,
    readable,
)
from maxenum._outputs.frames import arrow_table, to_pandas
from maxenum._outputs.graphml import to_graphml
from maxenum._outputs.memberships import memberships_file
from maxenum._outputs.subject import Subject
from maxenum._outputs.svg import to_svg
from maxenum._outputs.table import Layout, Rows

__all__ = [
    "Drawing",
    "Encoder",
    "Format",
    "Layout",
    "ParquetEncoder",
    "Rows",
    "Scores",
    "Subject",
    "arrow_table",
    "csv_header",
    "csv_rows",
    "draw",
    "encoder_for",
    "memberships_file",
    "needs_graphs",
    "readable",
    "to_graphml",
    "to_pandas",
    "to_svg",
]
