"""Writing an audit's files."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from gridaudit.atomic import replacing, write_bytes
from gridaudit.auditing import Audit
from gridaudit.problems import InputError, Problem, suggest
from gridaudit.report.result import audit_parts, write_json
from gridaudit.text import ENGLISH

# The PDF comes last, so that the rest is written even where it cannot be.
AUDIT_FILES = {"json": "result.json", "html": "report.html", "pdf": "report.pdf"}


def chosen_formats(formats: Iterable[str] | None) -> list[str]:
    if formats is None:
        return list(AUDIT_FILES)
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    if unknown := [name for name in names if name not in AUDIT_FILES]:
        raise InputError(
            Problem("Unknown format.", None, "formats", name, suggest(name, AUDIT_FILES)) for name in unknown
        )
    return [name for name in AUDIT_FILES if name in names]


def write_audit(audit: Audit, folder: Path, formats: Iterable[str] | None) -> list[Path]:
    paths = {name: folder / AUDIT_FILES[name] for name in chosen_formats(formats)}
    audit.site.folder.protect(paths.values())
    if "json" in paths:
        with replacing(paths["json"]) as stream:
            write_json(audit_parts(audit), stream)
    if "html" in paths or "pdf" in paths:
        from gridaudit.report.html import render
        from gridaudit.report.pdf import to_pdf
        from gridaudit.report.view import Limits, audit_view

        html = render("report.html.j2", audit_view(audit, ENGLISH, Limits()), ENGLISH)
        if "html" in paths:
            write_bytes(paths["html"], html.encode())
        if "pdf" in paths:
            write_bytes(paths["pdf"], to_pdf(html))
    return list(paths.values())
