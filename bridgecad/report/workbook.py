"""schedules.xlsx: numbers as numbers, text as text, and the same bytes for the same design."""

import io
import re
import zipfile
from collections.abc import Sequence
from datetime import datetime

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from bridgecad.core.language import tr
from bridgecad.core.result import Result
from bridgecad.core.schema import Project
from bridgecad.core.table import Cell, Figure, Table

_EPOCH = datetime(2000, 1, 1)
_BOLD, _SHADED = Font(bold=True), PatternFill("solid", fgColor="EEF1F4")


def workbook_bytes(result: Result, project: Project, tables: Sequence[Table]) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    for table in (_cover(result, project), *tables, _checks(result)):
        _fill(book.create_sheet(re.sub(r"[\[\]:*?/\\]", " ", table.title)[:31]), table)
    book.properties.creator, book.properties.title = "bridgecad", project.name
    book.properties.created = book.properties.modified = _EPOCH

    # Workbook.save would stamp the time on the workbook and on every part of it.
    draft, final = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as source, zipfile.ZipFile(final, "w") as target:
        for name in source.namelist():
            target.writestr(
                zipfile.ZipInfo(name, (2000, 1, 1, 0, 0, 0)),
                source.read(name),
                zipfile.ZIP_DEFLATED,
            )
    return final.getvalue()


def _cover(result: Result, project: Project) -> Table:
    verdict = (
        tr("All checks pass") if result.ok else tr("DESIGN FAILS ITS CHECKS - NOT FOR CONSTRUCTION")
    )
    rows = [
        (tr("Project"), project.name),
        (tr("Owner"), project.owner),
        (tr("Consultant"), project.consultant),
        (tr("Date"), project.date),
        (tr("Revision"), project.revision),
        (tr("Result"), verdict),
        *((tr("Overridden"), each) for each in result.overrides),
        *((tr("Not checked"), each) for each in result.not_checked),
    ]
    return Table("project", tr("Project"), (tr("Item"), tr("Value")), rows)


def _checks(result: Result) -> Table:
    rows: list[list[Cell]] = [
        [
            check.id,
            check.title,
            Figure(check.demand, 3),
            Figure(check.capacity, 3),
            check.unit,
            Figure(check.ratio, 3),
            tr("OK") if check.ok else tr("FAILS"),
            Figure(check.station_m, 2),
            check.clause,
            "" if check.confirmed else tr("unconfirmed"),
        ]
        for check in result.checks
    ]
    headers = (
        "ID",
        tr("Check"),
        tr("Demand"),
        tr("Capacity"),
        tr("Unit"),
        tr("Ratio"),
        tr("Result"),
        tr("Station (m)"),
        tr("Clause"),
        tr("Remark"),
    )
    return Table("checks", tr("Checks"), headers, rows)


def _fill(sheet: Worksheet, table: Table) -> None:
    notes: list[list[Cell]] = [[], [table.note]] if table.note else []
    for row, cells in enumerate([table.headers, *table.rows, *notes], 1):
        for column, content in enumerate(cells, 1):
            if isinstance(content, Figure):
                cell = sheet.cell(row, column, float(f"{content.value:.10g}"))
                cell.number_format = f"{0:.{content.decimals}f}"
            elif isinstance(content, int):
                sheet.cell(row, column, content)
            elif text := str(content):
                # Set after the value, so that text such as "=1+1" never becomes a formula.
                sheet.cell(row, column, text).data_type = "s"
    for column, header in enumerate(table.headers, 1):
        top = sheet.cell(1, column)
        top.font, top.fill, top.alignment = _BOLD, _SHADED, Alignment(wrap_text=True)
        widest = max([len(header) // 2 + 4, *(len(str(cells[column - 1])) for cells in table.rows)])
        sheet.column_dimensions[get_column_letter(column)].width = min(widest + 2, 100)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.page_setup.fitToPage, sheet.page_setup.fitToHeight = True, 0
