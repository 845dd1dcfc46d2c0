"""The bytes that are expected are those of XlsxWriter's own worksheet."""

import io
import zipfile

import pytest
import xlsxwriter

from xlpump.workbook.quick_sheet import QuickSheet

RESULTS = [0.0, 1.5, -2e-20, 1e22, 0.1 + 0.2, "a < b & c", "", 3.0]


def sheet_xml(*, quick, streamed):
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"constant_memory": streamed}) as book:
        sheet, look = book.add_worksheet("S", QuickSheet if quick else None), book.add_format()
        for row in range(3):
            for column, result in enumerate(RESULTS):
                is_inner = quick and 0 < column < len(RESULTS) - 1
                write = sheet.write_inner_formula if is_inner else sheet.write_formula
                write(row, column, f'=IF(A{row + 9}<>"",B9&"é>",{column})', look, result)
            for column, own in enumerate([look, None], len(RESULTS)):
                sheet.write_string(row, column, f" <{row}> & ", own)
                sheet.write_blank(row, column + 2, None, own)
    return zipfile.ZipFile(packed).read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize("streamed", [False, True])
def test_it_writes_what_xlsxwriter_would(streamed):
    assert sheet_xml(quick=True, streamed=streamed) == sheet_xml(quick=False, streamed=streamed)
