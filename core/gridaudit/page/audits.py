"""The audits that a site keeps, so that the next one can say what is new, overdue and closed."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from gridaudit.advice.review import Review
from gridaudit.base.atomic import discard, replacing, write_bytes
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.page.kept_site import KeptSite
from gridaudit.report.formats.json_file import write_json
from gridaudit.report.views.result import parts_to_remember
from gridaudit.site.model import Site

_NAME = re.compile(r"(\d{4}-\d\d-\d\d)_(\d+)_(\w+)\.json")


class KeptAudit(NamedTuple):
    """`number` counts the audits of one day. `files_digest` tells which of the owner's files it was made from."""

    day: date
    number: int
    files_digest: str
    path: Path


def kept_audits(kept: KeptSite) -> list[KeptAudit]:
    """From the earliest."""
    found = []
    for path in kept.history.glob("*.json"):
        with suppress(ValueError):
            if named := _NAME.fullmatch(path.name):
                found.append(KeptAudit(date.fromisoformat(named[1]), int(named[2]), named[3], path))
    return sorted(found)


def previous_audit(kept: KeptSite, site: Site) -> Path | None:
    """The last audit of an earlier day. On a site's first day, it is the last before its files changed."""
    earlier = _earlier(kept, site)
    if earlier:
        _follow_the_name(earlier[-1].path, site.name)
    return earlier[-1].path if earlier else None


def keep(kept: KeptSite, audit: Review) -> None:
    """It takes the place of the day's other audits, but for those that it or an earlier one was compared with."""
    site = audit.site
    earlier = _earlier(kept, site)
    number = 1 + sum(own.day == site.as_of for own in earlier)
    path = kept.history / f"{site.as_of}_{number}_{_digest(site.inputs)}.json"
    kept.prepare(kept.history)
    with replacing(path) as stream:
        write_json(parts_to_remember(audit), stream)
    for own in kept_audits(kept):
        if own.day == site.as_of and own not in earlier and own.path != path:
            discard(own.path)


def _earlier(kept: KeptSite, site: Site) -> list[KeptAudit]:
    audits, digest = kept_audits(kept), _digest(site.inputs)
    if before := [own for own in audits if own.day < site.as_of]:
        return before
    today = [own for own in audits if own.day == site.as_of]
    # Files that were seen before have come back, so what followed them was undone.
    return today[: next((place for place, own in enumerate(today) if own.files_digest == digest), None)]


def _follow_the_name(path: Path, name: str) -> None:
    """An audit under the site's old name would be taken for another site's."""
    with suppress(ValueError, LookupError, TypeError):  # reading it as an audit will say what is wrong
        audit = json.loads(path.read_bytes())
        if audit["site"]["name"] != name:
            write_bytes(path, json.dumps(audit | {"site": audit["site"] | {"name": name}}).encode())


def _digest(inputs: Mapping[str, bytes]) -> str:
    digests = sorted(sha256(content).digest() for name, content in inputs.items() if name != ANSWERS_FILE)
    return sha256(b"".join(digests)).hexdigest()[:8]
