"""Packages of work tried on the site: whether they pass the wiring checks, and what they do to the index."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gridaudit import Finding, OfferContext

from .catalogue import Job
from .tree import Branch, checks_with

Package = tuple[Job, ...]
_OF_THE_DEVICE = frozenset({"load", "overload", "breaking", "thermal", "disconnection", "starting"})


class Trial(NamedTuple):
    branch: Branch
    jobs: Package
    fall_in_index: float
    failed: frozenset[str]

    @property
    def section_mm2(self) -> float:
        """Of the new cable; 0 if the old one stays."""
        own = (job.change.cells for job in self.jobs if job.change.id == self.branch.cable.id)
        return max((float(cells.get("section_mm2", 0)) for cells in own), default=0.0)


def without_needless_copper(trials: Sequence[Trial]) -> list[Trial]:
    """Less each rewiring that a thinner cable matches in price and in the checks that it passes."""
    alike = defaultdict(list)
    for trial in trials:
        others = tuple(job.title for job in trial.jobs if job.kind != "rewire")
        alike[trial.branch, others, sum(job.cost for job in trial.jobs)].append(trial)
    needless = {
        id(own)
        for group in alike.values()
        for own in group
        if any(0 < other.section_mm2 < own.section_mm2 and other.failed <= own.failed for other in group)
    }
    return [trial for trial in trials if id(trial) not in needless]


def merits(trials: Sequence[Trial]) -> list[float]:
    """The fall in the index. It rests on placeholders, so it never justifies more copper than the checks need."""
    needed_mm2: dict[Branch, float] = {}
    for trial in trials:
        if not trial.failed and trial.branch.failed:
            needed_mm2[trial.branch] = min(trial.section_mm2, needed_mm2.get(trial.branch, trial.section_mm2))
    return [own.fall_in_index if own.section_mm2 <= needed_mm2.get(own.branch, 0) else 0.0 for own in trials]


def sound_packages(context: OfferContext, packages: Mapping[Branch, Sequence[Package]]) -> Iterator[Trial]:
    """`packages` has every branch, those nearest the supply first.

    Cables at one depth do not affect each other, so one assessment tries a package on each of them.
    """
    depths: dict[Branch | None, int] = {None: 0}
    rounds: dict[tuple[int, int], list[tuple[Branch, Package]]] = defaultdict(list)
    for branch, own in packages.items():
        depths[branch] = depths[branch.parent] + 1
        for number, jobs in enumerate(own):
            rounds[depths[branch], number].append((branch, jobs))
    before, checked = _summaries(context.findings("fire_hazard")), bool(context.findings("wiring"))
    for tried in rounds.values():
        changes = [job.change for _, jobs in tried for job in jobs]
        after = _summaries(context.findings_after("fire_hazard", changes))
        checks = _summaries(context.findings_after("wiring", changes)) if checked else {}
        for branch, jobs in tried:
            parts = list(_with_all_beyond(branch))
            if all(_is_sound(part, checks.get(part.cable.id), jobs if part is branch else ()) for part in parts):
                fall = sum(_index(before, part) - _index(after, part) for part in parts)
                found = checks.get(branch.cable.id)
                yield Trial(branch, jobs, max(0.0, fall), checks_with(found, "fail"))


def _is_sound(branch: Branch, finding: Finding | None, jobs: Package) -> bool:
    failed, undecided = checks_with(finding, "fail"), checks_with(finding, "needs_data")
    # Work cannot supply missing data, so a check may stay open. But disconnection must be shown to be mended.
    if failed - branch.failed or (jobs and "disconnection" in undecided & branch.failed):
        return False
    return not (failed & _OF_THE_DEVICE and any(job.kind == "device" for job in jobs))


def _with_all_beyond(branch: Branch) -> Iterator[Branch]:
    pending = [branch]
    while pending:
        yield (part := pending.pop())
        pending += part.children


def _summaries(findings: Sequence[Finding]) -> dict[str, Finding]:
    return {finding.subject: finding for finding in findings if finding.item is None}


def _index(summaries: Mapping[str, Finding], branch: Branch) -> float:
    return summaries[branch.cable.id].number("hazard_index") or 0.0
