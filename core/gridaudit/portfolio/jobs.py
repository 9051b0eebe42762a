"""A worker's side. A job holds all that it needs, and its outcome holds all that it made."""

from __future__ import annotations

import json
from collections.abc import Mapping
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from gridaudit.advice.review import Review
from gridaudit.api.steps import audit
from gridaudit.base.problems import InputError, Origin, PluginError, Problem
from gridaudit.extension.registry import Registry
from gridaudit.files.entrance import Entrance
from gridaudit.files.load import read_site
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.folder import Folder, digests, refusal
from gridaudit.portfolio.recipe import Recipe, unpack
from gridaudit.portfolio.records import Check, Record
from gridaudit.portfolio.summaries import checked, summarised
from gridaudit.report.formats.pdf import PdfUnavailable
from gridaudit.report.kit.limits import Limits
from gridaudit.report.outputs import audit_writers, files_of

# A Dask worker may have several threads, and WeasyPrint is not safe among them.
_ONE_AT_A_TIME = Lock()


class Job(NamedTuple):
    """`files` holds each file's content, or why the client would not read it. With `years` the job is a `Check`."""

    recipe: Recipe
    entrance: Entrance
    files: Mapping[str, bytes | Problem]
    years: dict[str, int] | None = None
    previous: bytes | None = None

    def previous_digest(self) -> str | None:
        return sha256(self.previous).hexdigest() if self.previous else None


class Wanted(NamedTuple):
    """The site names further files."""

    names: list[str]


class Broken(NamedTuple):
    problems: list[str]


class Audited(NamedTuple):
    record: Record
    files: dict[str, bytes]


Outcome = Wanted | Broken | Audited | Check


def run_job(job: Job) -> Outcome:
    """Raises only if this worker is unfit for every job."""
    with _ONE_AT_A_TIME:
        registry, packs = unpack(job.recipe)
        try:
            site = _read(job, registry)
            if isinstance(site, Wanted):
                return site
            result = audit(site, rules=packs, previous=json.loads(job.previous) if job.previous else None)
            return (
                _audited(result, job)
                if job.years is None
                else checked(result, job.recipe.lang, job.recipe.years or 1, job.years)
            )
        except InputError as error:
            return Broken([str(problem) for problem in error.problems if not problem.warning])
        except PluginError as error:
            return Broken([str(error)])
        except Exception as error:
            return Broken([f"gridaudit or a plugin failed: {type(error).__name__}: {error}"])


class _Parcel(Folder):
    """A site's folder, as far as it has been sent."""

    def __init__(self, files: Mapping[str, bytes | Problem]) -> None:
        super().__init__(Path())
        self._files, self.wanted = files, list[str]()

    def read(self, name: str, asked_at: Origin | None = None, *, given: bool = False) -> bytes:
        content = self._files.get(name)
        if content is None:
            self.wanted.append(name)
            raise refusal("This file has not been sent.", asked_at, "")
        if isinstance(content, Problem):
            raise InputError([content])
        return self.inputs.setdefault(name, content)


def _read(job: Job, registry: Registry) -> LoadedSite | Wanted:
    parcel = _Parcel(job.files)
    try:
        return read_site(registry, parcel, job.entrance)
    except InputError:
        if parcel.wanted:
            return Wanted(parcel.wanted)
        raise


def _audited(result: Review, job: Job) -> Audited:
    recipe, files = job.recipe, {}
    summary = summarised(result, recipe.lang, recipe.years)
    writers = audit_writers(result, None, recipe.lang, Limits())
    for name, file in files_of(recipe.formats).items():
        try:
            writers[name](stream := BytesIO())
            files[file] = stream.getvalue()
        except PdfUnavailable as error:
            summary.failures.append(str(error).partition(" To install")[0])
    record = Record(
        recipe=recipe.digest(),
        entrance=job.entrance,
        inputs=digests(result.site.inputs),
        outputs=digests(files),
        dated_today=result.site.heading.as_of is None,
        summary=summary,
        previous=job.previous_digest(),
    )
    return Audited(record, files)
