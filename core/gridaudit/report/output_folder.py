"""Keeping the reports in a folder to those of one run."""

from __future__ import annotations

import json
import logging
from collections.abc import Collection, Mapping
from hashlib import file_digest
from pathlib import Path

from gridaudit.base.atomic import remove_together, rename, write_bytes
from gridaudit.base.problems import InputError, Origin
from gridaudit.files.source.folder import refusal

# The PDF comes last, so that the rest is written even where it cannot be.
FILES = {"json": "result.json", "xlsx": "findings.xlsx", "html": "report.html", "pdf": "report.pdf"}
# Written only when asked for. The format `work` is the first two.
WORK_FILES = {"work": "work.csv", "work_xlsx": "work.xlsx", "ics": "tests.ics"}
ALL_FILES = WORK_FILES | FILES
# For each report, its run and its digest. Only a file that it vouches for is ever removed.
LEDGER = ".gridaudit.json"
_log = logging.getLogger("gridaudit")


def publish(folder: Path, run: str, drafts: Mapping[str, Path], inputs: Collection[Path] = ()) -> None:
    """The old reports go before the first new one comes, so that a kill cannot leave a mix."""
    others = [name for name in ALL_FILES.values() if name not in drafts and (folder / name).is_file()]
    ours = _ours(folder, [name for name in others if (folder / name).resolve() not in inputs])
    stale = [name for name in others if name in ours and ours[name][0] != run]
    kept = {name: ours[name] for name in others if name in ours and name not in stale}
    _warn_of_strangers([folder / name for name in others if name not in ours and name in FILES.values()])
    remove_together([folder / name for name in (*drafts, *stale)])
    for name in stale:
        _log.warning("warning: %s: This report was of another run, and has been removed.", folder / name)
    ledger = kept | {name: [run, _digest(draft)] for name, draft in drafts.items()}
    write_bytes(folder / LEDGER, json.dumps(ledger, sort_keys=True).encode())
    for name, draft in drafts.items():
        rename(draft, folder / name)


def protect_lists(folder: Path, names: Collection[str]) -> None:
    """People fill in the work list, so one that is not as we wrote it is never overwritten."""
    for name in (WORK_FILES["work"], WORK_FILES["work_xlsx"]):
        if name in names and (folder / name).exists() and not _ours(folder, [name]):
            raise edited_list(folder / name)


def edited_list(path: Path) -> InputError:
    message = "This work list has been edited, and would be overwritten."
    return refusal(message, Origin(str(path)), "Move it, or choose another --out.")


def withdraw(folder: Path) -> None:
    """Remove the reports that we wrote here, because what they sum up is about to change."""
    remove_together([folder / name for name in (*_ours(folder, ALL_FILES.values()), LEDGER)])


def _warn_of_strangers(paths: list[Path]) -> None:
    for path in paths:
        _log.warning("warning: %s: This file is not of this run, or has been edited. Move or delete it.", path)


def _ours(folder: Path, names: Collection[str]) -> dict[str, list[str]]:
    """Those of these files that are as we wrote them."""
    try:
        ledger = json.loads((folder / LEDGER).read_bytes())
        entries = {name: [ledger[name][0], ledger[name][1]] for name in names if name in ledger}
    except (OSError, ValueError, TypeError, LookupError):
        return {}
    return {name: entry for name, entry in entries.items() if entry[1] == _digest(folder / name)}


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return file_digest(stream, "sha256").hexdigest()
    except OSError:
        return ""
