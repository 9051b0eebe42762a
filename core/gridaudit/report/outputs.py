"""Writing the files of an audit, or of a simpler document."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from gridaudit.advice.review import Review
from gridaudit.base.atomic import replacing
from gridaudit.base.problems import InputError, Problem, suggest
from gridaudit.base.text import Language
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Document, Table
from gridaudit.report.formats.json_file import as_plain_data, write_json
from gridaudit.report.formats.pdf import to_pdf
from gridaudit.report.kit.limits import EVERYTHING, Limits
from gridaudit.report.views.result import audit_parts
from gridaudit.site.settings import ReportSettings

# The PDF comes last, so that the rest is written even where it cannot be.
FILES = {"json": "result.json", "xlsx": "findings.xlsx", "html": "report.html", "pdf": "report.pdf"}


def chosen_formats(formats: Iterable[str] | None) -> list[str]:
    if formats is None:
        return list(FILES)
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    if unknown := [name for name in names if name not in FILES]:
        raise InputError(Problem("Unknown format.", None, "formats", name, suggest(name, FILES)) for name in unknown)
    return [name for name in FILES if name in names]


Writers = dict[str, Callable[[BinaryIO], object]]


def audit_language(audit: Review, lang: str) -> Language:
    return audit.site.registry.language(lang, *(rule.translations.get(lang, {}) for rule in audit.rule_book.rules))


def write_audit(
    audit: Review, plan: Schedule | None, folder: Path, formats: Iterable[str] | None, lang: str, *, everything: bool
) -> list[Path]:
    audit.site.folder.protect(folder / FILES[name] for name in chosen_formats(formats))
    return _write(audit_writers(audit, plan, lang, everything=everything), folder, formats)


def audit_writers(audit: Review, plan: Schedule | None, lang: str, *, everything: bool = False) -> Writers:
    site, language = audit.site, cache(lambda: audit_language(audit, lang))

    def html() -> str:
        from gridaudit.report.formats.html import render
        from gridaudit.report.views.audit import audit_view

        view = audit_view(audit, plan, language(), EVERYTHING if everything else Limits())
        return render("report.html.j2", view, language(), site.settings(ReportSettings), site.inputs)

    def workbook() -> bytes:
        from gridaudit.report.formats.workbook import tables_as_workbook
        from gridaudit.report.views.workbook import audit_tables

        return tables_as_workbook(audit_tables(audit, plan, language()), language(), site.as_of)

    attached = {**site.inputs, **{f"rules-{name}": content for name, content in audit.rule_book.packs.items()}}
    return _writers(lambda: audit_parts(audit, plan), workbook, html, site.as_of, attached)


def write_document(
    document: Document, folder: Path, formats: Iterable[str] | None, language: Language, *, everything: bool = False
) -> list[Path]:
    def html() -> str:
        from gridaudit.report.formats.html import render

        chapters = document.chapters(None if everything else 200)
        view = {"kind": document.kind, "name": document.name, "as_of": document.as_of, "chapters": chapters}
        return render("document.html.j2", view, language)

    def workbook() -> bytes:
        from gridaudit.report.formats.workbook import tables_as_workbook

        tables = [block for chapter in document.chapters(None) for block in chapter.blocks if isinstance(block, Table)]
        return tables_as_workbook(tables, language, document.as_of)

    return _write(_writers(lambda: document.data, workbook, html, document.as_of, {}), folder, formats)


def _writers(
    data: Callable[[], Mapping[str, Any]],
    workbook: Callable[[], bytes],
    make_html: Callable[[], str],
    dated: date,
    attached: Mapping[str, bytes],
) -> Writers:
    html = cache(make_html)

    def pdf() -> bytes:
        write_json(data(), result := BytesIO())
        return to_pdf(html(), dated, attached, result.getvalue())

    return {
        "json": lambda stream: write_json(data(), stream),  # streamed, because a large site's is very large
        "xlsx": lambda stream: stream.write(workbook()),
        "html": lambda stream: stream.write(html().encode()),
        "pdf": lambda stream: stream.write(pdf()),
    }


def _write(writers: Writers, folder: Path, formats: Iterable[str] | None) -> list[Path]:
    paths = {name: folder / FILES[name] for name in chosen_formats(formats)}
    for name, path in paths.items():
        with replacing(path) as stream:
            writers[name](stream)
    return list(paths.values())


def audit_data(audit: Review, plan: Schedule | None) -> dict[str, Any]:
    return as_plain_data(audit_parts(audit, plan))
