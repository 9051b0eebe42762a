"""The screen of downloads: the reports, the whole site as an archive, and the command that gives the same."""

from __future__ import annotations

import os
import shlex
import subprocess
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gridaudit.base.atomic import replacing
from gridaudit.base.text import Language, Text
from gridaudit.files.entrance import MARK_OF_OUR_OUTPUT
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.page.audits import kept_audits
from gridaudit.page.kept_site import BUDGET, KeptSite
from gridaudit.page.results import Results
from gridaudit.report.formats.pdf import PdfUnavailable
from gridaudit.report.output_folder import ALL_FILES

ARCHIVE = "site.zip"
FILES = {
    ALL_FILES["pdf"]: Text("The report, to print and sign"),
    ALL_FILES["html"]: Text("The report, to read in a browser"),
    ALL_FILES["xlsx"]: Text("Every figure, for Excel"),
    ALL_FILES["work_xlsx"]: Text("The list of work, for Excel"),
    ALL_FILES["ics"]: Text("The tests that are due, for a calendar"),
    ALL_FILES["json"]: Text("The results, for other programs"),
    ARCHIVE: Text("The whole site, to back up or to send"),
}
_FORMATS = {file: name.partition("_")[0] for name, file in ALL_FILES.items()}


def download_view(results: Results, language: Language, arguments: Mapping[str, str]) -> dict[str, Any]:
    name, money, kept = arguments.get("file", ""), results.money, results.kept
    # Answers are worth keeping even while the site has errors.
    offered = FILES if results.read().site else {ARCHIVE: FILES[ARCHIVE]}
    command = _command(results) if results.read().site else None
    view = {"files": offered, "money": money, "command": command, "folder": kept.folder, "ready": None, "failure": None}
    if name not in offered:
        return view
    kept.prepare(kept.reports)
    if name == ARCHIVE:
        _write_archive(kept)
        return view | {"ready": name}
    result = results.plan(money) if money else results.audit()
    results.tell(Text("Writing {file}", file=name))
    try:
        result.write(kept.reports, [_FORMATS[name]], lang=language.code)
    except PdfUnavailable:
        return view | {"failure": Text("No PDF can be made on this computer. Download report.html, and print that.")}
    return view | {"ready": name}


def _write_archive(kept: KeptSite) -> None:
    """The site's folder without its reports, and without what belongs to this computer."""
    own = [kept.folder / ANSWERS_FILE, kept.folder / BUDGET, kept.history / MARK_OF_OUR_OUTPUT]
    paths = [*kept.files().values(), *own, *(audit.path for audit in kept_audits(kept))]
    with replacing(kept.reports / ARCHIVE) as stream, zipfile.ZipFile(stream, "w") as archive:
        for path in filter(Path.is_file, paths):
            member = zipfile.ZipInfo(path.relative_to(kept.folder.parent).as_posix())
            archive.writestr(member, path.read_bytes(), zipfile.ZIP_DEFLATED)


def _command(results: Results) -> str:
    """What gives the page's own result on the command line."""
    site, money = results.audit().site, results.money
    words = ["gridaudit", "plan" if money else "audit", str(results.kept.folder), "--as-of", site.as_of.isoformat()]
    words += ["--previous", str(results.previous)] if results.previous else []
    if money:
        for flag, amounts in (("--budget", money.budget), ("--repair-budget", money.repair_budget or ())):
            words += [word for amount in amounts for word in (flag, f"{amount:.15g}")]
        words += ["--years", str(money.years), *["--carry-over"] * money.carry_over]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
