"""Step 5: the reports, and the site folder from which the command line gives the same."""

from __future__ import annotations

import shutil
from collections.abc import Mapping
from typing import Any

from gridaudit.base.text import Language, Text
from gridaudit.page.choices import Money
from gridaudit.page.results import Results
from gridaudit.report.formats.pdf import PdfUnavailable
from gridaudit.report.output_folder import ALL_FILES

ARCHIVE = "site.zip"
OUT = "out"
FILES = {
    ALL_FILES["pdf"]: Text("The report, to print and sign"),
    ALL_FILES["html"]: Text("The report, to read in a browser"),
    ALL_FILES["xlsx"]: Text("Every figure, for Excel"),
    ALL_FILES["work_xlsx"]: Text("The list of work, for Excel"),
    ALL_FILES["ics"]: Text("The tests that are due, for a calendar"),
    ALL_FILES["json"]: Text("The results, for other programs"),
    ARCHIVE: Text("Your files with your corrections and decisions, to keep"),
}
_FORMATS = {file: name.partition("_")[0] for name, file in ALL_FILES.items()}


def download_view(results: Results, language: Language, arguments: Mapping[str, str]) -> dict[str, Any]:
    name, money = arguments.get("file", ""), results.choices.money
    # Corrections are worth keeping even while the site has errors.
    offered = FILES if results.reading().site else {ARCHIVE: FILES[ARCHIVE]}
    view = {"files": offered, "money": money, "command": _command(money), "ready": None, "failure": None}
    if name not in offered:
        return view
    out = results.home / OUT
    shutil.rmtree(out, ignore_errors=True)
    if name == ARCHIVE:
        shutil.make_archive(str(out / "site"), "zip", results.home, "site")
        return view | {"ready": name}
    result = results.plan(money) if money else results.audit()
    results.tell(Text("Writing {file}", file=name))
    try:
        result.write(out, [_FORMATS[name]], lang=language.code)
    except PdfUnavailable as error:
        return view | {"failure": str(error)}
    return view | {"ready": name}


def _command(money: Money | None) -> str:
    if money is None:
        return "gridaudit audit site"
    budgets = " ".join(f"--budget {amount:.15g}" for amount in money.budget)
    budgets += "".join(f" --repair-budget {amount:.15g}" for amount in money.repair_budget or ())
    return f"gridaudit plan site {budgets} --years {money.years}{' --carry-over' * money.carry_over}"
