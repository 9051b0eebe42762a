"""The urgent advice that some assets would get if their records were otherwise."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from gridaudit.advice.engine import Evaluation
from gridaudit.advice.model import Reason, RuleBook
from gridaudit.advice.waiving import waive
from gridaudit.assessment.runner import Assessment, assess
from gridaudit.base.actions import PRIORITIES, URGENT
from gridaudit.base.text import Text
from gridaudit.files.loaded import LoadedSite
from gridaudit.site.assets import Asset
from gridaudit.site.columns import Row, cell_of, columns_of, swapped_by_id


def with_records(site: LoadedSite, subjects: Collection[str], more: Iterable[Row] = ()) -> LoadedSite:
    """The site with these further or changed rows, and without the readings of other assets, for speed."""
    family = {member.id for name in subjects for member in (site.assets[name], *site.owners(name), *site.parts(name))}
    added: dict[str, list[Row]] = defaultdict(list)
    assets: dict[str, Row] = {}
    for row in more:
        assets.update({row.id: row}) if isinstance(row, Asset) else added[row.table_name].append(row)
    tables = {
        name: (*(row for row in site.tables[name] if cell_of(row, "asset") in family), *added[name])
        for name, model in site.schema.tables.items()
        if model.readings and "asset" in columns_of(model)
    }
    for name in {row.table_name for row in assets.values()}:
        tables[name] = swapped_by_id(site.tables[name], assets)
    return replace(site, tables={**site.tables, **tables}, same_scheme_as=site)


def reassessed(audited: Assessment, site: LoadedSite, subjects: Collection[str]) -> Assessment:
    """The assessment of some `subjects` with doubted records put back.

    The slow assessors of money keep what they found.
    """
    assessors = site.registry.assessors
    again = [
        name
        for name, assessor in assessors.items()
        if assessor.finds_symptoms or not any(m.cause for m in assessor.metrics)
    ]
    new = assess(site, again, subjects)
    kept = set(assessors) - {*again, *(finding.assessor for finding in new.findings)}
    findings = (finding for finding in audited.findings if finding.subject in subjects and finding.assessor in kept)
    gaps = (gap for gap in audited.not_assessed if gap.subject in subjects and gap.assessor in kept)
    return replace(new, findings=(*new.findings, *findings), not_assessed=(*new.not_assessed, *gaps))


def further_urgent_reasons(
    book: RuleBook, audited: Assessment, as_if: Assessment, subjects: Collection[str]
) -> Mapping[str, list[Reason]]:
    """The urgent reasons that a what-if has and the audit lacks, by subject, the gravest first.

    One is left out if the audit has as urgent a reason from the same finding.
    """
    urgent = [
        (subject, reason)
        for subject, reason in waive(Evaluation(book, as_if, subjects).fired, as_if.site)[0]
        if reason.rule.priority in URGENT
        if reason.rule.action != "verify_data" and not reason.rule.routine
    ]
    given: dict[tuple[str, str, str | None], int] = {}
    for subject, reason in Evaluation(book, audited, {subject for subject, _ in urgent}).fired if urgent else ():
        key = subject, ",".join(reason.assessors), reason.item
        given[key] = min(_rank(reason), given.get(key, len(PRIORITIES)))
    found: dict[str, list[Reason]] = defaultdict(list)
    for subject, reason in urgent:
        if _rank(reason) < given.get((subject, ",".join(reason.assessors), reason.item), len(PRIORITIES)):
            found[subject].append(reason)
    return {subject: sorted(reasons, key=_rank) for subject, reasons in sorted(found.items())}


def named(reasons: Iterable[Reason]) -> list[Text]:
    return list(dict.fromkeys(Text(reason.rule.title) for reason in reasons))[:3]


def _rank(reason: Reason) -> int:
    return PRIORITIES.index(reason.rule.priority)
