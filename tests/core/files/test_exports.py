"""Files as programs export them: each is read by what it is, or refused as what it is."""

import io
import re
import zipfile

import openpyxl
import pytest

import gridaudit
from support import ROOT

READING = ROOT / "tests/faults/reading"


def years(path):
    return {name: asset.commissioned.year for name, asset in gridaudit.load(path).assets.items()}


def xlsx(change=lambda name, part: part):
    book = openpyxl.Workbook()
    book.active.title = "equipment"
    for row in (["id", "commissioned"], ["A", 1981]):
        book.active.append(row)
    book.save(plain := io.BytesIO())
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(changed := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, change(name, source.read(name)))
    return changed.getvalue()


def archive(name):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as parts:
        parts.writestr(name, "x")
    return stream.getvalue()


@pytest.mark.parametrize("name", ["html.xls", "xml2003.xls", "tabs.xls"])
def test_text_under_a_workbooks_ending(name):
    assert years(READING / "xls-that-is-text" / name) == {"701": 1981, "702": 2009}


@pytest.mark.parametrize("name", ["register.ods", "register.xls"])
def test_a_year_merged_down(name):
    assert years(READING / "ods-merged-cells" / name) == {"T1": 1960, "T2": 1960}


def test_strict_open_xml():
    first = gridaudit.audit(gridaudit.load(READING / "strict-xlsx-dropped/site")).recommendations[0]
    assert (first.subject, first.priority) == ("702", "critical")


@pytest.mark.parametrize("name", ["a.xls", "a.csv", "a.ods", "a.xlsb"])
def test_a_workbook_under_another_ending(name, tmp_path):
    (tmp_path / name).write_bytes(xlsx())
    assert years(tmp_path / name) == {"A": 1981}


def test_styles_that_openpyxl_rejects(tmp_path):
    content = xlsx(lambda name, part: re.sub(rb"<patternFill ?/>", b'<patternFill patternType="odd"/>', part))
    with pytest.raises(ValueError):
        openpyxl.load_workbook(io.BytesIO(content))
    (tmp_path / "a.xlsx").write_bytes(content)
    assert years(tmp_path / "a.xlsx") == {"A": 1981}


def test_html_in_a_code_page_with_merged_cells(tmp_path):
    page = (
        "<html><meta charset=windows-1251><style>td {}</style><h1>Перелік</h1><table><tr><th>id<th>commissioned"
        "<tr><td>Т-1<td rowspan=2>1975<tr><td>Т-2</table>"
    )
    (tmp_path / "equipment.xls").write_bytes(page.encode("cp1251"))
    assert years(tmp_path / "equipment.xls") == {"Т-1": 1975, "Т-2": 1975}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"%PDF-1.7", "but a PDF document"),
        (archive("word/document.xml"), "but a text document"),
        (archive("photo.jpg"), "but an archive"),
        (b"<html><p>Please log in</p>", "but a web page"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
        (b"", "but an empty file"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_is_named_for_what_it_is(content, words, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(content)
    with pytest.raises(gridaudit.InputError, match=words):
        gridaudit.load(tmp_path / "a.xlsx")
