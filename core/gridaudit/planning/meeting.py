"""Which options clear which needs. An option clears a need if its rule no longer fires on the changed site."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from gridaudit.advice.engine import Evaluation
from gridaudit.advice.review import Review, review
from gridaudit.assessment.runner import assess
from gridaudit.base.actions import WORK
from gridaudit.contract.options import Option
from gridaudit.costing.what_ifs import rounds
from gridaudit.files.loaded import LoadedSite
from gridaudit.planning.needs import Need
from gridaudit.site.changes import WHEN_DONE, changed
from gridaudit.site.columns import columns_of
from gridaudit.site.model import SITE, Site

_Trial = tuple[Option, list[Need]]


class Standing(NamedTuple):
    """How a need stands on a changed site: whether its rule still fires, or can no longer be decided."""

    subject: str
    fires: bool
    undecided: bool

    def despite(self, option: Option, site: Site) -> bool:
        """True if the need still stands after the option.

        A renewed or treated asset has no test results yet, and is trusted. Any other work must show that it helps.
        """
        family = {self.subject, *(owner.id for owner in site.owners(self.subject))}
        renewed = any(
            not family.isdisjoint((change.id, change.cells.get("asset"))) and WHEN_DONE in change.cells.values()
            for change in option.changes
        )
        return self.fires or (self.undecided and not renewed)


def standing_on(site: LoadedSite, audit: Review, needs: Sequence[Need]) -> dict[Need, Standing]:
    tested = {need for need in needs if not is_an_order(audit.site, need)}
    reasons, book = [need.reason for need in tested], audit.rule_book
    if any(reason.is_money or "asset.expected_loss" in reason.rule.condition.names for reason in reasons):
        assessment = review(book, site).assessment
    else:
        assessment = assess(site, {name for reason in reasons for name in reason.assessors})
    wanted = {reason.rule.id for reason in reasons}
    after = Evaluation(replace(book, rules=tuple(r for r in book.rules if r.fact or r.id in wanted)), assessment)
    fired = {(subject, reason.rule.id, reason.item) for subject, reason in after.fired}
    undecided = {(subject, entry.rule) for entry in after.not_evaluated() for subject in entry.subjects}
    return {
        need: Standing(
            need.subject,
            need in tested and (need.subject, need.reason.rule.id, need.reason.item) in fired,
            need in tested and (need.subject, need.reason.rule.id) in undecided,
        )
        for need in needs
    }


def options_clearing(audit: Review, needs: Sequence[Need], options: Sequence[Option]) -> dict[Need, list[Option]]:
    site, clearing = audit.site, {need: list[Option]() for need in needs}
    trials = list(_trials(site, needs, options))
    # Options that bear only on their own assets are tried together, so that a large site takes few audits.
    batches = [[trial] for trial in trials if trial[0].bears_on is not None]
    batches += rounds(
        ((option, its_needs), {*_reach(site, option), *(need.subject for need in its_needs)})
        for option, its_needs in trials
        if option.bears_on is None
    )
    for batch in batches:
        after = changed(site, [change for option, _ in batch for change in option.changes], site.as_of)
        standing = standing_on(after, audit, [need for _, its_needs in batch for need in its_needs])
        for option, its_needs in batch:
            for need in (need for need in its_needs if not standing[need].despite(option, site)):
                clearing[need].append(option)
    return clearing


def is_an_order(site: Site, need: Need) -> bool:
    """True if no work can change what its rule reads, so that doing what it says is what meets it.

    Such a rule picks assets by id, name or a column of the user's own. So, in effect, does a call for a test.
    """
    if need.action not in WORK or (need.reason.is_money and not need.is_mandatory):
        return True
    row = site.by_id.get(need.subject)
    changeable = {*(vars(row) if row else ()), "expected_loss"} - {"id", "name"}
    names = [name.partition(".") for name in need.reason.rule.condition.names]
    return all(p in ("threshold", SITE) or (p == "asset" and key not in changeable) for p, _, key in names)


def does_as_advised(option: Option, need: Need) -> bool:
    is_new = option.renews(need.subject) and need.action != "upgrade_protection"
    return is_new or (need.subject in option.touches() and option.action == need.action)


def _trials(site: Site, needs: Sequence[Need], options: Sequence[Option]) -> Iterator[_Trial]:
    """Each option, with the needs that it might clear."""
    near: dict[str, list[Need]] = defaultdict(list)
    for need in needs:
        for name in (need.subject, *_members(site, need.subject)):
            near[name].append(need)
    for option in options:
        names = sorted(_reach(site, option)) if option.bears_on is None else option.bears_on
        found = dict.fromkeys(need for name in names for need in near.get(name, ()))
        if its_needs := [need for need in found if _may_clear(site, option, need)]:
            yield option, its_needs


def _may_clear(site: Site, option: Option, need: Need) -> bool:
    if does_as_advised(option, need):
        return True
    if is_an_order(site, need) or option.action not in WORK:
        return False
    # Mending voids old readings, which would silence a call for a new unit. A change of the scheme may truly answer it.
    return need.action != "replace" or (option.bears_on is not None and option.action != "repair")


def _reach(site: Site, option: Option) -> set[str]:
    """The ids of the rows that an option works on, with their parts and their owners."""
    touched = option.touches()
    return touched | {asset.id for name in touched for asset in (*site.parts(name), *site.owners(name))}


def _members(site: Site, subject: str) -> Iterator[str]:
    """The assets that a row such as a system lists."""
    if (row := site.by_id.get(subject)) and subject not in site.assets:
        lists = (getattr(row, name) for name, spec in columns_of(type(row)).items() if spec.refers_to)
        yield from (member for ids in lists if isinstance(ids, tuple) for member in ids)
