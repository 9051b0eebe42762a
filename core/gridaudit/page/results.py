"""The site, its audit and its plan. Each is worked out when first wanted, and kept until the choices change it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from gridaudit.api import steps
from gridaudit.api.results import Audit, Plan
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
from gridaudit.page.choices import Choices, Money
from gridaudit.page.copies import Originals, read_originals, site_files, write_folder


@dataclass(frozen=True)
class Reading:
    """There is no `site` if one of the problems is an error."""

    files: Mapping[str, bytes]
    raw: RawSite
    sheets: SheetReader
    site: LoadedSite | None
    problems: Sequence[Problem]


class Results:
    """`tell` hears of each long piece of work as it starts. `earlier_work` is the plan before the present one."""

    def __init__(self, home: Path, tell: Callable[[Text], None]) -> None:
        self.home, self.tell, self.registry, self.choices = home, tell, load_registry(), Choices()
        self.earlier_work: Mapping[str, tuple[Text | str, int]] | None = None
        self._work: Mapping[str, tuple[Text | str, int]] | None = None
        self._originals: Originals | None = None
        self._reading: Reading | None = None
        self._audit: Audit | None = None
        self.last_plan: Plan | None = None

    def choose(self, choices: Choices) -> None:
        before, self.choices = self.choices, choices
        if choices.source != before.source:
            self._originals = self._work = None
        if replace(choices, money=None) != replace(before, money=None):
            self._reading = self._audit = None
        if choices != before:
            self.last_plan = None

    def originals(self) -> Originals:
        if self._originals is None:
            assert self.choices.source
            self.tell(Text("Reading the files"))
            self._originals = read_originals(self.choices.source, self.registry)
        return self._originals

    def reading(self) -> Reading:
        if self._reading is None:
            files = site_files(self.originals(), self.choices)
            self.tell(Text("Checking the rows"))
            write_folder(self.home / "site", files)
            folder, entrance = locate(self.home / "site", self.registry)
            raw, sheets = read_raw(self.registry, Folder(folder), entrance)
            try:
                site = build_site(
                    raw, self.registry, sheets.headings, partial(read_site, self.registry, raw.folder, entrance)
                )
                self._reading = Reading(files, raw, sheets, site, site.warnings)
            except InputError as error:
                self._reading = Reading(files, raw, sheets, None, error.problems)
        return self._reading

    def audit(self) -> Audit:
        if self._audit is None:
            if (site := self.reading().site) is None:
                raise InputError(problem for problem in self.reading().problems if not problem.warning)
            self.tell(Text("Assessing the assets"))
            self._audit = steps.audit(site)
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
