"""Writing the files of an audit, or of a simpler document."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from gridaudit.atomic import replacing, write_bytes
from gridaudit.problems import InputError, Problem, suggest
from gridaudit.report.blocks import Chapter, Table
from gridaudit.report.limits import EVERYTHING, Limits
from gridaudit.report.pdf import to_pdf
from gridaudit.report.result import audit_parts, write_json
from gridaudit.text import Language

if TYPE_CHECKING:
    from gridaudit.auditing import Audit
    from gridaudit.planning.plan import Plan

# The PDF comes last, so that the rest is written even where it cannot be.
FILES = {"json": "result.json", "xlsx": "findings.xlsx", "html": "report.html", "pdf": "report.pdf"}


class Document(NamedTuple):
    """A report with no cover or sheets. `chapters` is given the most rows that a table may print."""

    kind: str
    name: str
    as_of: date
    chapters: Callable[[int | None], Sequence[Chapter]]
    data: Mapping[str, Any]


def chosen_formats(formats: Iterable[str] | None) -> list[str]:
    if formats is None:
        return list(FILES)
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    if unknown := [name for name in names if name not in FILES]:
        raise InputError(Problem("Unknown format.", None, "formats", name, suggest(name, FILES)) for name in unknown)
    return [name for name in FILES if name in names]


def write_audit(
    audit: Audit, plan: Plan | None, folder: Path, formats: Iterable[str] | None, lang: str, *, everything: bool
) -> list[Path]:
    site, paths = audit.site, {name: folder / FILES[name] for name in chosen_formats(formats)}
    site.folder.protect(paths.values())

    @cache
    def language() -> Language:
        return site.registry.language(lang, *(rule.translations.get(lang, {}) for rule in audit.rule_book.rules))

    @cache
    def html() -> str:
        from gridaudit.report.html import render
        from gridaudit.report.view import audit_view
        from gridaudit.site.settings import ReportSettings

        view = audit_view(audit, plan, language(), EVERYTHING if everything else Limits())
        return render("report.html.j2", view, language(), site.settings(ReportSettings), site.inputs)

    def workbook() -> bytes:
        from gridaudit.report.workbook import audit_tables, tables_as_workbook

        return tables_as_workbook(audit_tables(audit, plan, language()), language(), site.as_of)

    def pdf() -> bytes:
        result = BytesIO()
        write_json(audit_parts(audit, plan), result)
        attached = {**site.inputs, **{f"rules-{name}": content for name, content in audit.rule_book.packs.items()}}
        return to_pdf(html(), site.as_of, attached, result.getvalue())

    return _write(
        paths, lambda: audit_parts(audit, plan), {"xlsx": workbook, "html": lambda: html().encode(), "pdf": pdf}
    )


def write_document(
    document: Document, folder: Path, formats: Iterable[str] | None, language: Language, *, everything: bool = False
) -> list[Path]:
    @cache
    def html() -> str:
        from gridaudit.report.html import render

        chapters = document.chapters(None if everything else 200)
        view = {"kind": document.kind, "name": document.name, "as_of": document.as_of, "chapters": chapters}
        return render("document.html.j2", view, language)

    def workbook() -> bytes:
        from gridaudit.report.workbook import tables_as_workbook

        tables = [block for chapter in document.chapters(None) for block in chapter.blocks if isinstance(block, Table)]
        return tables_as_workbook(tables, language, document.as_of)

    def pdf() -> bytes:
        result = BytesIO()
        write_json(document.data, result)
        return to_pdf(html(), document.as_of, {}, result.getvalue())

    paths = {name: folder / FILES[name] for name in chosen_formats(formats)}
    return _write(paths, lambda: document.data, {"xlsx": workbook, "html": lambda: html().encode(), "pdf": pdf})


def _write(
    paths: Mapping[str, Path], data: Callable[[], Mapping[str, Any]], makers: Mapping[str, Callable[[], bytes]]
) -> list[Path]:
    for name, path in paths.items():
        if name == "json":
            with replacing(path) as stream:  # streamed, because a large site's is very large
                write_json(data(), stream)
        else:
            write_bytes(path, makers[name]())
    return list(paths.values())
