"""Writing the files of an audit, or of a simpler document."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import cache
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from gridaudit.advice.review import Review
from gridaudit.base.atomic import discard, draft_of, drafting, remove_drafts
from gridaudit.base.problems import InputError, Problem, suggest
from gridaudit.base.text import Language
from gridaudit.files.source.folder import named_path
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Document, Table
from gridaudit.report.formats.calendar import as_calendar
from gridaudit.report.formats.csv_table import table_as_csv
from gridaudit.report.formats.json_file import as_plain_data, write_json
from gridaudit.report.formats.pdf import PdfUnavailable, has_pango, to_pdf
from gridaudit.report.formats.plain_pdf import to_plain_pdf
from gridaudit.report.kit.limits import Limits
from gridaudit.report.output_folder import ALL_FILES, LEDGER, protect_lists, publish
from gridaudit.report.output_folder import FILES as FILES
from gridaudit.report.views.result import audit_parts
from gridaudit.report.views.work_list import due_tests, work_table
from gridaudit.site.settings import ReportSettings

WORK_FORMATS = ("work", "ics")


def chosen_formats(formats: Iterable[str] | None, *, of_audit: bool = True) -> list[str]:
    known = [*(WORK_FORMATS if of_audit else ()), *FILES]
    if formats is None:
        return list(FILES)
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    if unknown := [name for name in names if name not in known]:
        raise InputError(Problem("Unknown format.", None, "formats", name, suggest(name, known)) for name in unknown)
    return [name for name in known if name in names]


def files_of(formats: Collection[str]) -> dict[str, str]:
    """The names of the files, by their writers'."""
    return {name: file for name, file in ALL_FILES.items() if name.partition("_")[0] in formats}


Writers = dict[str, Callable[[BinaryIO], object]]


def audit_language(audit: Review, lang: str) -> Language:
    return audit.site.registry.language(lang, *(rule.translations.get(lang, {}) for rule in audit.rule_book.rules))


def write_audit(
    audit: Review, plan: Schedule | None, folder: Path, formats: Iterable[str] | None, lang: str, limits: Limits
) -> list[Path]:
    formats = chosen_formats(formats)
    audit.site.folder.protect(folder / name for name in files_of(formats).values())
    protect_lists(folder, files_of(formats).values())
    # The long lists follow from the rest, and would be slow to make twice.
    parts = {name: part for name, part in audit_parts(audit, plan).items() if not isinstance(part, Iterator)}
    parts["advice"] = [(item.subject, item.action, item.priority) for item in audit.recommendations]
    inputs = {named_path(audit.site.folder.path, name).resolve() for name in audit.site.inputs}
    return _write(audit_writers(audit, plan, lang, limits), folder, formats, _run_of(parts), inputs)


def audit_writers(audit: Review, plan: Schedule | None, lang: str, limits: Limits) -> Writers:
    site, language = audit.site, cache(lambda: audit_language(audit, lang))

    def html(is_plain_pdf: bool) -> str:
        from gridaudit.report.formats.html import render
        from gridaudit.report.views.audit import audit_view

        view = audit_view(audit, plan, language(), limits) | {"is_plain_pdf": is_plain_pdf}
        return render("report.html.j2", view, language(), site.settings(ReportSettings), site.inputs)

    def workbook() -> bytes:
        from gridaudit.report.formats.workbook import tables_as_workbook
        from gridaudit.report.views.workbook import audit_tables

        return tables_as_workbook(audit_tables(audit, plan, language()), language(), site.as_of)

    attached = {**site.inputs, **{f"rules-{name}": content for name, content in audit.rule_book.packs.items()}}
    reports = _writers(lambda: audit_parts(audit, plan), workbook, html, site.as_of, attached)
    return reports | _work_writers(audit, plan, language)


def _work_writers(audit: Review, plan: Schedule | None, language: Callable[[], Language]) -> Writers:
    table = cache(lambda: work_table(audit, plan, language()))

    def workbook() -> bytes:
        from gridaudit.report.formats.workbook import tables_as_workbook

        rows = table().rows or [[None] * len(table().headings)]  # a table with no rows would get no sheet
        return tables_as_workbook([replace(table(), rows=rows)], language(), audit.site.as_of)

    return {
        "work": lambda stream: stream.write(table_as_csv(table(), language())),
        "work_xlsx": lambda stream: stream.write(workbook()),
        "ics": lambda stream: stream.write(as_calendar(due_tests(audit, language()), audit.site.as_of)),
    }


def write_document(
    document: Document, folder: Path, formats: Iterable[str] | None, language: Language, *, everything: bool = False
) -> list[Path]:
    def html(is_plain_pdf: bool) -> str:
        from gridaudit.report.formats.html import render

        chapters = document.chapters(None if everything else 200)
        view = {"kind": document.kind, "name": document.name, "as_of": document.as_of, "chapters": chapters}
        return render("document.html.j2", view | {"is_plain_pdf": is_plain_pdf}, language)

    def workbook() -> bytes:
        from gridaudit.report.formats.workbook import tables_as_workbook

        tables = [block for chapter in document.chapters(None) for block in chapter.blocks if isinstance(block, Table)]
        return tables_as_workbook(tables, language, document.as_of)

    formats = chosen_formats(formats, of_audit=False)
    return _write(
        _writers(lambda: document.data, workbook, html, document.as_of, {}), folder, formats, _run_of(document.data)
    )


def _writers(
    data: Callable[[], Mapping[str, Any]],
    workbook: Callable[[], bytes],
    make_html: Callable[[bool], str],
    dated: date,
    attached: Mapping[str, bytes],
) -> Writers:
    html = cache(lambda: make_html(False))

    def pdf() -> bytes:
        if not has_pango():
            return to_plain_pdf(make_html(True), dated)
        write_json(data(), result := BytesIO())
        return to_pdf(html(), dated, attached, result.getvalue())

    return {
        "json": lambda stream: write_json(data(), stream),  # streamed, because a large site's is very large
        "xlsx": lambda stream: stream.write(workbook()),
        "html": lambda stream: stream.write(html().encode()),
        "pdf": lambda stream: stream.write(pdf()),
    }


def _run_of(data: Mapping[str, Any]) -> str:
    """The same for the same results, whatever their format or language."""
    write_json(data, stream := BytesIO())
    return sha256(stream.getvalue()).hexdigest()


def _write(
    writers: Writers, folder: Path, formats: Iterable[str] | None, run: str, inputs: Collection[Path] = ()
) -> list[Path]:
    paths = {name: folder / file for name, file in files_of(chosen_formats(formats)).items()}
    drafts: dict[str, Path] = {}
    remove_drafts(folder, [*ALL_FILES.values(), LEDGER])
    try:
        for name, path in paths.items():
            with drafting(path) as stream:
                writers[name](stream)
            drafts[path.name] = draft_of(path)
    except PdfUnavailable:
        if drafts:
            publish(folder, run, drafts, inputs)
        raise
    else:
        publish(folder, run, drafts, inputs)
    finally:
        for path in paths.values():
            discard(draft_of(path))
    return list(paths.values())


def audit_data(audit: Review, plan: Schedule | None) -> dict[str, Any]:
    return as_plain_data(audit_parts(audit, plan))
