"""What is kept of each site between runs. It is plain JSON, so reading it runs no code."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel, ValidationError

from gridaudit.base.actions import Action, Priority
from gridaudit.base.atomic import remove_together, write_bytes
from gridaudit.costing.together import Worth
from gridaudit.files.load import Entrance
from gridaudit.files.source.folder import digests
from gridaudit.planning.solver import Overlap
from gridaudit.report.outputs import FILES

RECORD = ".done.json"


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


class Offer(NamedTuple):
    """An option that pays or meets mandatory advice. `net_benefits` is by the year of the work, from 0."""

    id: str
    subject: str
    title: Words
    cost: float
    net_benefits: dict[int, float]
    uses: list[str]
    counted: bool
    merit: float


class Obligation(NamedTuple):
    advice: Advice
    options: list[str]
    due: int
    also: list[str]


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


class Store:
    """One site's output folder. The record is written last, so it vouches for the rest."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def recall(self) -> Record | None:
        """None unless the record and all of its outputs are intact."""
        try:
            record = Record.model_validate_json((self._folder / RECORD).read_bytes())
            present = {name: (self._folder / name).read_bytes() for name in FILES.values() if name in record.outputs}
        except (OSError, ValidationError):
            return None
        return record if digests(present) == record.outputs else None

    def clear(self) -> None:
        """Old reports must not pass for those of a site that has since changed or broken."""
        remove_together(self._folder / name for name in (RECORD, *FILES.values()))

    def write(self, files: Mapping[str, bytes], record: Record | None) -> None:
        for name, content in files.items():
            write_bytes(self._folder / name, content)
        if record:
            write_bytes(self._folder / RECORD, record.model_dump_json().encode())
