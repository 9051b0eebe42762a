"""What Markov reliability adds to the site file."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from gridaudit import Problem, Row, Settings, Site, column


class System(Row):
    """Groups of repairable assets that work together."""

    table_name = "systems"
    title = "Systems"

    id: str = column("Id", ...)
    name: str | None = column("Name")
    structure: Literal["series", "parallel", "k_of_n"] = column("Structure", ...)
    k: int | None = column("Members needed", ge=1, help="For k_of_n: how many members must work.")
    members: tuple[str, ...] = column("Members", ..., refers_to=("assets",))
    repair_crews: int | None = column("Repair crews", ge=1, help="Empty: one for each member.")
    required_availability: float | None = column("Required availability", ge=0, le=1)
    times_hours: tuple[float, ...] | None = column(
        "Times of interest", unit="h", help="The working gives the availability at each."
    )

    def needed(self) -> int:
        return {"series": len(self.members), "parallel": 1}.get(self.structure, self.k or 1)

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        for system in site.rows(cls):
            count = len(system.members)
            if count == 0:
                yield system.problem("members", "The system has no members.", "List their ids.")
            elif len(set(system.members)) < count:
                yield system.problem("members", "A member is listed twice.", "Give each unit its own id.")
            if system.structure == "k_of_n" and not 1 <= (system.k or 0) <= count:
                yield system.problem("k", "k_of_n needs the number that must work.", f"Give k from 1 to {count}.")
            elif system.k not in (None, system.needed()):
                yield system.problem("k", f"This contradicts '{system.structure}'.", "Empty it, or use k_of_n.")
            if min(system.times_hours or [0]) < 0:
                yield system.problem("times_hours", "A time is negative.", "Count hours from the start.")


class MarkovSettings(Settings):
    section = "markov_reliability"

    max_states: int = column(
        "Most states in one model", 5000, ge=1, le=20000, help="A larger system is listed as not assessed."
    )
