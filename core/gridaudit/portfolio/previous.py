"""Each site's previous result, read before anything is written: it may lie in the folder that is about to change."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from pathlib import Path

from gridaudit.advice.previous import RESULT, EarlierAdvice, EarlierSite, Part, Previous, read_result
from gridaudit.base.problems import Origin
from gridaudit.files.source.folder import refusal

SITES_FOLDER = "sites"
# Left in the folder of a site that has no new result, so that its deadlines outlast the run.
KEPT = "previous.json"
_log = logging.getLogger("gridaudit")


class _Entry(EarlierSite):
    site: str
    expected_loss: float | None = None
    recommendations: tuple[EarlierAdvice, ...]


class _Portfolio(Part):
    sites: tuple[_Entry, ...]


def previous_results(path: Path, keys: Sequence[str]) -> dict[str, bytes]:
    """By key, as JSON. A site's own result is fuller than its entry in the summary, and is used if it is there."""
    folder, summary = (path, path / RESULT) if path.is_dir() else (path.parent, path)
    has_summary = summary.is_file() or not (path / SITES_FOLDER).is_dir()
    entries = {entry.site: entry for entry in read_result(_Portfolio, summary).sites} if has_summary else {}
    found = {}
    for key in keys:
        files = (folder / SITES_FOLDER / key / name for name in (RESULT, KEPT))
        own, entry = next((read_result(Previous, file) for file in files if file.is_file()), None), entries.get(key)
        if entry and (own is None or own.site.as_of != entry.as_of):
            site = EarlierSite(name=entry.name, as_of=entry.as_of, currency=entry.currency)
            own = Previous(
                format=1, site=site, recommendations=entry.recommendations, expected_loss=entry.expected_loss
            )
        if own:
            found[key] = own.model_dump_json(exclude_unset=True).encode()
    if not found:
        fix = "A site is known by the name of its file or folder. Keep it from year to year."
        raise refusal("The previous result has none of these sites.", Origin(str(path)), fix)
    if new := [key for key in keys if key not in found]:
        _log.warning("warning: %s: These sites have no previous result: %s.", path, ", ".join(new))
    if gone := sorted(entries.keys() - set(keys)):
        _log.warning(
            "warning: %s: These sites are gone, and their advice is not followed up: %s.", path, ", ".join(gone)
        )
    return found
