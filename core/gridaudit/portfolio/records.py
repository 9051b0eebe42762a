"""What is kept of each site between runs. It is plain JSON, so reading it runs no code."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel, ValidationError

from gridaudit.advice.model import State
from gridaudit.base.actions import Action, Priority
from gridaudit.base.atomic import remove_together, write_bytes
from gridaudit.costing.together import Worth
from gridaudit.files.entrance import Entrance
from gridaudit.files.source.folder import digests
from gridaudit.planning.choices import Choice, Overlap, Requirement
from gridaudit.portfolio.previous import KEPT
from gridaudit.report.output_folder import ALL_FILES, FILES, WORK_FILES, edited_list

RECORD = ".done.json"
_LISTS = ".lists"  # the digests of the work lists as they were written


class Words(NamedTuple):
    english: str
    shown: str


class Advice(NamedTuple):
    subject: str
    action: Action
    priority: Priority
    deadline: date | None
    mandatory: bool
    title: Words
    id: str | None = None
    state: State | None = None
    first_advised: date | None = None


class ClosedAdvice(NamedTuple):
    id: str
    subject: str
    action: Action
    priority: Priority
    why: str


class Offer(NamedTuple):
    """An option that pays or meets a need, with a choice for each year in which it may be ordered."""

    id: str
    subject: str
    title: Words
    cost: float
    counted: bool
    choices: list[Choice]

    @property
    def net_benefits(self) -> dict[int, float]:
        """By the year of the work, from 0."""
        return {choice.year: choice.value for choice in self.choices}


class Unpriced(NamedTuple):
    subject: str
    work: str
    year: int
    title: Words


class Obligation(NamedTuple):
    """A pin or a need. `advice` has the need's own priority and deadline."""

    advice: Advice
    requirement: Requirement
    unpriced: Unpriced | None


class Bid(NamedTuple):
    """A site's claim on the common budget."""

    offers: list[Offer]
    obligations: list[Obligation]
    overlaps: list[Overlap]
    discount_rate: float


class Summary(NamedTuple):
    name: str
    as_of: date
    currency: str | None
    expected_loss: float | None
    is_lower_bound: bool
    advice: list[Advice]
    not_assessed: int
    unconfirmed: list[str]
    warnings: int
    failures: list[str]
    bid: Bid | None
    alarms: list[Words]
    closed: list[ClosedAdvice] | None = None


class Check(NamedTuple):
    """A site assessed with its share of the plan done. `unmet` has an entry for each obligation."""

    years: dict[str, int]
    worth: Worth | None
    unmet: list[Words | None]
    clash: list[str] | None


class Record(BaseModel):
    """`recipe` stands for everything but the site that its results depend on. `dated_today` is true without as_of."""

    recipe: str
    entrance: Entrance
    inputs: dict[str, str]
    outputs: dict[str, str]
    dated_today: bool
    summary: Summary
    check: Check | None = None
    previous: str | None = None


class Store:
    """One site's output folder. The record is written last, so it vouches for the rest."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def recall(self) -> Record | None:
        """None unless the record and all of its outputs are intact."""
        try:
            record = Record.model_validate_json((self._folder / RECORD).read_bytes())
            present = {
                name: (self._folder / name).read_bytes() for name in ALL_FILES.values() if name in record.outputs
            }
        except (OSError, ValidationError):
            return None
        return record if digests(present) == record.outputs else None

    def clear(self) -> None:
        """Old reports must not pass for those of a site that has since changed or broken."""
        lists = [name for name in WORK_FILES.values() if self._is_as_written(name)]
        remove_together(self._folder / name for name in (RECORD, _LISTS, *FILES.values(), *lists))

    def _is_as_written(self, name: str) -> bool:
        """People fill in the work list, and then it is theirs."""
        try:
            return digests({name: (self._folder / name).read_bytes()})[name] in (self._folder / _LISTS).read_text()
        except (OSError, ValueError):
            return False

    def keep_previous(self, content: bytes | None) -> None:
        """None drops the copy, once a new result carries its deadlines on."""
        if content:
            write_bytes(self._folder / KEPT, content)
        else:
            remove_together([self._folder / KEPT])

    def write(self, files: Mapping[str, bytes], record: Record | None) -> None:
        lists = {name: content for name, content in files.items() if name in WORK_FILES.values()}
        edited = [name for name in lists if (self._folder / name).exists()]
        if lists:
            write_bytes(self._folder / _LISTS, " ".join(digests(lists).values()).encode())
        for name in (name for name in files if name not in edited):
            write_bytes(self._folder / name, files[name])
        if edited:
            raise edited_list(self._folder / edited[0])
        if record:
            write_bytes(self._folder / RECORD, record.model_dump_json().encode())
