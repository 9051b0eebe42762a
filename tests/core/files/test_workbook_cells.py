import io
import zipfile
from datetime import date

import openpyxl
import pytest
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH

from gridaudit import InputError
from gridaudit.files.formats.other_workbooks import other_sheets
from gridaudit.files.formats.workbook import Workbook
from gridaudit.files.values.dates import read_date


def opened(book, problems=None):
    book.save(stream := io.BytesIO())
    return Workbook(stream.getvalue(), "a.xlsx", problems).sheets


def read(value, number_format="General", epoch=None):
    book = openpyxl.Workbook()
    book.epoch = epoch or book.epoch
    book.active["A1"], book.active["A1"].number_format = value, number_format
    return opened(book)[0].lines(None, None)[0][1][0]


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [(1, "000", "001"), (1.1, "0.00", "1.10"), (2, "0.0", "2.0"), (1.256, "0.00", None), (7, "0", None)],
)
def test_a_padded_number_keeps_its_value_and_its_text(value, number_format, shown):
    cell = read(value, number_format)
    assert (cell, getattr(cell, "shown", None)) == (value, shown)


def test_percent_formats():
    assert float(read(0.0035, '0.00%;[Red]-0.00%;"-"').removesuffix("%")) == 0.35
    assert read(0.35, '0.00"%"') == read(0.35, r"0.00\%") == read(0.35, "0.00_%") == 0.35


def test_the_1904_date_system():
    assert read_date(read(1987, "yyyy-mm-dd", MAC_EPOCH)) == date(1987, 1, 1)
    assert read_date(read(date(2020, 4, 23), "yyyy-mm-dd", MAC_EPOCH)) == date(2020, 4, 23)


def test_an_escaped_line_break():
    assert read("a_x000D_\nb_x000D_c") == "a\nb\nc"


def test_what_is_hidden_or_struck_is_read_and_named_once():
    book, problems = openpyxl.Workbook(), []
    sheet = book.create_sheet("old")
    for number in range(1, 7):
        sheet.append([number])
    for number in (2, 3, 5, 9):
        sheet.row_dimensions[number].hidden = True
    sheet["A6"].font, sheet.sheet_state = Font(strike=True), "hidden"
    found = opened(book, problems)[1]
    assert problems == []
    assert len(found.lines(None, None)) == len(found.lines(None, None)) == 6
    hidden, rows = map(str, problems)
    assert "sheet is hidden" in hidden and "(2–3, 5)" in rows and "(6)" in rows


def test_an_ods_keeps_its_row_numbers_and_states_its_limits():
    text = '<table:table-cell office:value-type="string"><text:p>id</text:p></table:table-cell>'
    number = '<table:table-cell office:value-type="float" office:value="7"/>'
    rows = "".join(f"<table:table-row><table:table-cell/>{cell}</table:table-row>" for cell in ("", "", text, number))
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as parts:
        parts.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        parts.writestr("META-INF/manifest.xml", "<manifest/>")
        parts.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="equipment">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    (sheet,) = other_sheets(stream.getvalue(), "a.ods", problems := [])
    assert sheet.lines(None, None) == [(3, [None, "id"]), (4, [None, 7])]
    assert [problem.warning for problem in problems] == [True]


@pytest.mark.parametrize("content", [b"", b"PK\3\4 cut", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)])
def test_a_damaged_old_workbook(content):
    with pytest.raises(InputError, match="not a readable workbook"):
        other_sheets(content, "a.xls", [])
