"""The site, its audit and its plan. Each is worked out when first wanted, and kept until the site changes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

from gridaudit.advice.previous import doubts_about, read_previous
from gridaudit.api import steps
from gridaudit.api.results import Audit, Plan
from gridaudit.base.alarms import in_words
from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import Text
from gridaudit.extension.registry import load_registry
from gridaudit.files.entrance import locate
from gridaudit.files.formats.sheets import SheetReader
from gridaudit.files.load import read_raw, read_site
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.folder import Folder
from gridaudit.files.source.raw import RawSite
from gridaudit.files.tables.build import build_site
from gridaudit.page import audits
from gridaudit.page.kept_site import KeptSite, Link, Money
from gridaudit.page.originals import copy_originals
from gridaudit.page.question import Question


@dataclass(frozen=True)
class FilesRead:
    """A site's files as they were read. There is no `site` if one of the problems is an error."""

    raw: RawSite
    sheets: SheetReader
    site: LoadedSite | None
    problems: Sequence[Problem]


class Results:
    """`tell` hears of each long piece of work as it starts. `earlier_work` is the plan before the present one.

    `previous` is the kept audit that the present one is compared with. `troubles` did not stop the work.
    """

    def __init__(self, tell: Callable[[Text], None]) -> None:
        self.tell, self.registry, self.kept = tell, load_registry(), KeptSite(Path())
        self.money: Money | None = None
        self.is_planning = True
        self.previous: Path | None = None
        self.troubles: list[Text] = []
        self.last_plan: Plan | None = None
        self.earlier_work: Mapping[str, tuple[Text | str, int]] | None = None
        self._work: Mapping[str, tuple[Text | str, int]] | None = None
        self._reloaded: tuple[Path, int] | None = None
        self._made_from: tuple[str, date] | None = None
        self._stamp = ""
        self._read: FilesRead | None = None
        self._audit: Audit | None = None
        self._link_trouble: list[Text] = []

    def turn_to(self, question: Question) -> None:
        """Forgets whatever the site's folder, or the date, has since made stale."""
        self.kept = kept = KeptSite(question.folder)
        self.is_planning = question.is_planning
        if self._reloaded != (kept.folder, question.reloads):
            self._reloaded, self._link_trouble = (kept.folder, question.reloads), []
            if question.reloads and (link := kept.link()):
                self._reload(link)
        if self._stamp != (stamp := kept.stamp()):
            self._stamp, self._work = stamp, None
        if self._made_from != (made_from := (kept.content_revision(), question.today)):
            self._made_from, self._read, self._audit, self.last_plan = made_from, None, None, None
            self.troubles = []
        self.troubles = list(dict.fromkeys([*self._link_trouble, *self.troubles]))
        if self.money != (money := kept.money()):
            self.money, self.last_plan = money, None

    def read(self) -> FilesRead:
        if self._read is None:
            self.tell(Text("Reading the files"))
            folder, entrance = locate(self.kept.folder, self.registry)
            raw, sheets = read_raw(self.registry, Folder(folder), entrance)
            self.tell(Text("Checking the rows"))
            reread = partial(read_site, self.registry, raw.folder, entrance)
            try:
                site = build_site(raw, self.registry, sheets.headings, reread)
                self._read = FilesRead(raw, sheets, site, site.warnings)
            except InputError as error:
                self._read = FilesRead(raw, sheets, None, error.problems)
        return self._read

    def audit(self) -> Audit:
        if self._audit is None:
            if (site := self.read().site) is None:
                raise InputError(problem for problem in self.read().problems if not problem.warning)
            self.tell(Text("Assessing the assets"))
            self._audit = steps.audit(site, previous=self._usable_previous(site))
            self._keep(self._audit)
        return self._audit

    def plan(self, money: Money) -> Plan:
        if self.last_plan is None:
            audit = self.audit()
            self.tell(Text("Choosing the work"))
            self.last_plan = steps.plan(
                audit, money.budget, money.years, carry_over=money.carry_over, repair_budget=money.repair_budget
            )
            work = {work.option.id: (work.option.named(), work.year) for work in self.last_plan.work}
            self.earlier_work, self._work = self._work, work
        return self.last_plan

    def current_plan(self) -> Plan | None:
        """None if no budget is set, it has a mistake, or planning was cancelled."""
        with suppress(InputError):
            return self.plan(self.money) if self.money and self.is_planning else None
        return None

    def _reload(self, link: Link) -> None:
        self.tell(Text("Reading the files"))
        try:
            copy_originals(self.kept, link, self.registry)
        except InputError as error:
            if not link.names:
                self._reloaded = None
                raise
            words = Text("These are the copies from last time. {why}", why=in_words(error.problems[0]))
            self._link_trouble = [words]

    def _usable_previous(self, site: LoadedSite) -> Path | None:
        try:
            if previous := audits.previous_audit(self.kept, site):
                doubts_about(read_previous(previous), site)
        except (InputError, OSError):
            previous = None
            self.troubles.append(
                Text("The last audit cannot be read, so all the advice is given as if for the first time.")
            )
        self.previous = previous
        return previous

    def _keep(self, audit: Audit) -> None:
        try:
            if self._made_from and self._made_from[0] == self.kept.content_revision():  # no file changed meanwhile
                audits.keep(self.kept, audit)
        except InputError as error:
            self.troubles.append(Text("This audit is not kept for next time. {why}", why=in_words(error.problems[0])))
