"""A file's sheets, by what the file really is. Programs export HTML, XML and text under a workbook's ending."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Sequence
from functools import partial
from typing import Any

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text, worded
from gridaudit.files.formats import csv_file, worksheets
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import Lines, Sheet

XLSX_SUFFIXES = (".xlsx", ".xlsm")
WORKBOOK_SUFFIXES = (*XLSX_SUFFIXES, ".xls", ".xlsb", ".ods")
TABLE_SUFFIXES = (".csv", ".tsv")
# Files with these endings are as often notes or web pages as tables.
PERHAPS_TABLES = (".txt", ".xml", ".htm", ".html")
UNREAD_TABLES = (".dbf", ".mdb", ".accdb", ".numbers", ".fods", ".xltx", ".zip", ".rar", ".7z")
SUFFIXES = (*WORKBOOK_SUFFIXES, *TABLE_SUFFIXES, *PERHAPS_TABLES)

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SIGNATURES = {
    b"%PDF": Text("a PDF document"),
    b"\x89PNG": Text("a picture"),
    b"\xff\xd8\xff": Text("a picture"),
    b"Rar!": Text("an archive"),
    b"7z\xbc\xaf": Text("an archive"),
    b"{\\rtf": Text("a text document"),
}
_MARKUP = re.compile(r"\s*(<\?xml|<!doctype|<html|<head|<body|<table|<meta|<style|<div|<workbook|<!--)", re.IGNORECASE)


def sheets_in(content: bytes, file: str, problems: list[Problem]) -> Sequence[Sheet]:
    """Raises `InputError`, which says what the file is, if it holds no table."""
    if what := next((what for start, what in _SIGNATURES.items() if content.startswith(start)), None):
        raise _is_really(what, file)
    if content.startswith(_ZIP):
        return _in_an_archive(content, file, problems)
    if content.startswith(_COMPOUND):
        if "EncryptedPackage".encode("utf-16-le") in content:
            message = worded("This workbook is protected by a password.")
            raise refusal(message, Origin(file), "Open it, remove any password, and save it as .xlsx.")
        if "WordDocument".encode("utf-16-le") in content and "Workbook".encode("utf-16-le") not in content:
            raise _is_really(Text("a text document"), file)
        return _other_sheets(content, file, problems)
    if _MARKUP.match(content[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")):
        from gridaudit.files.formats import markup

        if sheets := markup.sheets_in(content, file, problems):
            return sheets
        raise _is_really(Text("a web page or XML with no table"), file)
    if not content and file.lower().endswith(WORKBOOK_SUFFIXES):
        raise _is_really(Text("an empty file"), file)
    return [csv_file.csv_sheet(content, file, problems)]


def _other_sheets(content: bytes, file: str, problems: list[Problem]) -> list[Sheet]:
    from gridaudit.files.formats.other_workbooks import other_sheets

    return other_sheets(content, file, problems)


def _is_really(what: Text, file: str) -> InputError:
    message = worded("This is not a spreadsheet, but {what}.", what=what)
    return refusal(message, Origin(file), "Export its table as .xlsx or CSV.")


def _in_an_archive(content: bytes, file: str, problems: list[Problem]) -> Sequence[Sheet]:
    try:
        parts = {name.lower() for name in zipfile.ZipFile(io.BytesIO(content)).namelist()}
    except Exception as error:  # zipfile has no one error for a damaged archive
        raise worksheets.unreadable(Origin(file), error) from None
    if not parts.isdisjoint(("xl/workbook.bin", "content.xml")):
        return _other_sheets(content, file, problems)
    if not any(name.startswith(("xl/", "xl\\")) for name in parts):
        raise _is_really(Text("a text document") if "word/document.xml" in parts else Text("an archive"), file)

    from gridaudit.files.formats.workbook import Workbook

    # openpyxl sees formats, errors and hidden rows, but rejects odd styles and finds no sheet in Strict Open XML.
    values_only = partial(_other_sheets, content, file, problems)
    try:
        sheets = Workbook(content, file, problems).sheets
    except worksheets.Unreadable:
        sheets = []
    return [sheet._replace(lines=partial(_lines, sheet, values_only)) for sheet in sheets] or values_only()


def _lines(sheet: Sheet, values_only: partial[list[Sheet]], *arguments: Any) -> Lines:
    try:
        return sheet.lines(*arguments)
    except worksheets.Unreadable:
        twin = next((other for other in values_only() if other.name == sheet.name), None)
        if twin and (lines := twin.lines(*arguments)):
            return lines
        raise
