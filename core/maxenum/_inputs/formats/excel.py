"""Excel workbooks. Each sheet becomes CSV text, and is then read like any other table."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from maxenum._errors import GraphError
from maxenum._graphs.wording import quoted
from maxenum._inputs.options import Limits
from maxenum._inputs.unpack import Source

SHEET_ROWS = 2**20
Sheet = tuple[str, Iterable[Sequence[object]]]


def sheets(workbook: Source, limits: Limits) -> list[Source]:
    """The visible sheets that are not empty, as comma-separated UTF-8."""
    read = _xlsx_sheets if workbook.start(2) == b"PK" else _xls_sheets
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it does not know
            found = [(name, _as_csv(rows, limits)) for name, rows in read(workbook)]
    except (GraphError, ImportError):
        raise
    except Exception as error:  # neither library has an error type for a damaged file
        raise GraphError(
            f"Cannot read the workbook, which may be damaged or have a password: {quoted(error)}. "
            "Save it again as .xlsx or CSV."
        ) from error
    return [Source(f"{name}.csv", io.BytesIO(data)) for name, data in found if data.strip()]


def _xlsx_sheets(source: Source) -> Iterator[Sheet]:
    import openpyxl

    workbook = openpyxl.load_workbook(source.file, read_only=True, data_only=True, keep_links=False)
    for sheet in workbook.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some writers state them wrongly
            rows = islice(sheet.iter_rows(), SHEET_ROWS)
            yield sheet.title, ([_shown(c.value, c) for c in row] for row in rows)


def _shown(value: object, cell: object) -> object:
    """The number 7 in the format 000 is the name 007."""
    if type(value) is int and re.fullmatch("00+", format := getattr(cell, "number_format", "")):
        return str(value).zfill(len(format))
    return value


def _xls_sheets(source: Source) -> Iterator[Sheet]:
    import xlrd

    workbook = xlrd.open_workbook(file_contents=source.file.read(), logfile=io.StringIO())

    def value(cell: xlrd.sheet.Cell) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, workbook.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for sheet in workbook.sheets():
        if not sheet.visibility:
            yield sheet.name, ([value(cell) for cell in row] for row in sheet.get_rows())


def _as_csv(rows: Iterable[Sequence[object]], limits: Limits) -> bytes:
    """Every row ends with an empty cell, since a sheet's rows are never cut short."""
    text, cells = io.StringIO(), 0
    writer = csv.writer(text)
    for row in rows:
        cells += len(row)
        limits.check("cells", cells)
        texts = list(map(_text, row))
        writer.writerow([*texts, ""] if any(texts) else [])
        limits.check("unpacked_bytes", text.tell())
    return text.getvalue().encode(errors="replace")


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return "" if value is None else str(value).strip()
