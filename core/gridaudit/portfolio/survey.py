"""The client's side: sending each site that needs it to a worker, and storing what comes back."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from gridaudit.base.atomic import remove_drafts
from gridaudit.base.problems import InputError, Problem
from gridaudit.extension.registry import Registry
from gridaudit.files.entrance import locate
from gridaudit.files.source.folder import Folder, digests, named_path
from gridaudit.portfolio.jobs import Audited, Broken, Job, Outcome, Wanted
from gridaudit.portfolio.members import Member
from gridaudit.portfolio.previous import SITES_FOLDER as SITES_FOLDER
from gridaudit.portfolio.recipe import Recipe
from gridaudit.portfolio.records import RECORD, Check, Record, Store
from gridaudit.portfolio.workers import Workers
from gridaudit.report.output_folder import ALL_FILES, FILES, LEDGER, withdraw

# Given what is being done and to how many sites, it returns what to call as each is finished.
Progress = Callable[[str, int], Callable[[], None]]


class _Task(NamedTuple):
    """`years` is as in a `Job`. `names` are the further files that the site is known to name."""

    key: str
    years: dict[str, int] | None = None
    names: Sequence[str] = ()


class Survey:
    """`records` and `problems` are by key. A site can be in both, if part of its audit failed."""

    def __init__(
        self,
        registry: Registry,
        recipe: Recipe,
        out: Path,
        workers: Workers,
        progress: Progress,
        *,
        allow_outside: bool,
    ) -> None:
        self._registry, self._recipe, self._out, self._workers = registry, recipe, out, workers
        self._progress, self._allow_outside, self._digest = progress, allow_outside, recipe.digest()
        self.paths: dict[str, Path] = {}
        self.records: dict[str, Record] = {}
        self.problems: dict[str, list[str]] = {}
        self.reused: set[str] = set()
        self._previous: Mapping[str, bytes] = {}

    def audit(self, members: Sequence[Member], previous: Mapping[str, bytes] | None = None) -> None:
        self._previous = previous or {}
        self.paths = {member.key: member.path for member in members}
        remove_drafts(self._out, [*ALL_FILES.values(), RECORD, LEDGER], below=True)
        withdraw(self._out)
        advance = self._progress("Auditing", len(members))

        def stale() -> Iterator[str]:
            for key, _, doubt in members:
                if doubt:
                    self._keep(key, Broken([doubt]))
                    advance()
                elif (record := self._store(key).recall()) and self._is_current(key, record):
                    self.records[key] = record
                    self.reused.add(key)
                    advance()
                else:
                    yield key

        for key, outcome in self._run(map(_Task, stale())):
            try:
                self._keep(key, outcome)
            except (InputError, OSError) as error:
                self.problems.setdefault(key, []).append(str(error))
            advance()
        self._drop_parts_of_other_sites()
        self._warn_of_former_sites()

    def check(self, shares: Mapping[str, dict[str, int]]) -> dict[str, Check | None]:
        """Assess each site again with its share of the work done. None where that failed."""
        checks = {key: self.records[key].check for key in shares}
        needed = {key: years for key, years in shares.items() if not ((own := checks[key]) and own.years == years)}
        advance = self._progress("Checking the plan", len(needed))
        for key, outcome in self._run(
            _Task(key, years, list(self.records[key].inputs)) for key, years in needed.items()
        ):
            if isinstance(outcome, Check) and self._is_current(key, self.records[key]):
                checks[key] = self.records[key].check = outcome
                self._store(key).write({}, None if key in self.problems else self.records[key])
            else:
                checks[key] = None
                self.problems[key] = outcome.problems if isinstance(outcome, Broken) else ["It changed during the run."]
            advance()
        return checks

    def _keep(self, key: str, outcome: Outcome) -> None:
        if isinstance(outcome, Audited):
            self.records[key] = record = outcome.record
            if record.summary.failures:
                self.problems[key] = list(record.summary.failures)
        elif isinstance(outcome, Broken):
            self.problems[key] = outcome.problems
        store = self._store(key)
        if key in self._previous:
            store.keep_previous(self._previous[key])
        store.clear()
        if isinstance(outcome, Audited):
            store.write(outcome.files, None if key in self.problems else outcome.record)
            store.keep_previous(None)

    def _run(self, tasks: Iterable[_Task]) -> Iterator[tuple[str, Outcome]]:
        """A worker finds out which further files a site names, and the job is then sent again with them."""
        while tasks:
            again, unreadable = [], list[tuple[str, Outcome]]()
            for task, outcome in self._workers.run(self._jobs(tasks, unreadable)):
                if isinstance(outcome, Wanted):
                    again.append(task._replace(names=[*task.names, *outcome.names]))
                else:
                    yield task.key, outcome
            yield from unreadable
            tasks = again

    def _jobs(self, tasks: Iterable[_Task], unreadable: list[tuple[str, Outcome]]) -> Iterator[tuple[_Task, Job]]:
        for task in tasks:
            try:
                yield task, self._job(task.key, task.names)._replace(years=task.years)
            except InputError as error:
                unreadable.append((task.key, Broken([str(error)])))

    def _job(self, key: str, names: Iterable[str]) -> Job:
        home, entrance = locate(self.paths[key], self._registry)
        folder, files = Folder(home, allow_outside=self._allow_outside), dict[str, bytes | Problem]()
        for name in (*entrance.files, *names):
            try:
                files[name] = folder.read(name, given=not entrance.is_folder and name in entrance.files)
            except InputError as error:
                files[name] = error.problems[0]
        return Job(self._recipe, entrance, files, previous=self._previous.get(key))

    def _is_current(self, key: str, record: Record) -> bool:
        if record.recipe != self._digest or (record.dated_today and record.summary.as_of != date.today()):
            return False
        with suppress(InputError):
            job = self._job(key, record.inputs)
            read = {name: own for name, own in job.files.items() if isinstance(own, bytes) and name in record.inputs}
            return (job.entrance, job.previous_digest()) == (record.entrance, record.previous) and digests(
                read
            ) == record.inputs
        return False

    def _drop_parts_of_other_sites(self) -> None:
        """A file that a site names can look like a site, and must not count twice."""
        named = {
            named_path(path if path.is_dir() else path.parent, name).resolve()
            for key, record in self.records.items()
            for path in [self.paths[key]]
            for name in record.inputs.keys() - record.entrance.files
        }
        for key, path in list(self.paths.items()):
            if path.resolve() in named:
                self._store(key).clear()
                for known in (self.paths, self.records, self.problems):
                    known.pop(key, None)

    def _warn_of_former_sites(self) -> None:
        home = self._out / SITES_FOLDER
        folders = {path.parent for path in home.rglob("*") if path.name in FILES.values()}
        if former := sorted(folder.relative_to(home).as_posix() for folder in folders - {home / k for k in self.paths}):
            message = "warning: %s: These folders hold reports of another run: %s. Move or delete them."
            logging.getLogger("gridaudit").warning(message, home, ", ".join(former))

    def _store(self, key: str) -> Store:
        return Store(self._out / SITES_FOLDER / key)
