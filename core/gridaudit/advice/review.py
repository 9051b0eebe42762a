"""A whole audit: findings, then recommendations, then what the advised work would cost and save."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from gridaudit.advice.certainty import Sensitivity
from gridaudit.advice.conflicts import recommend
from gridaudit.advice.doubts import alarms_of
from gridaudit.advice.engine import Evaluation
from gridaudit.advice.model import NotEvaluated, Recommendation, RuleBook
from gridaudit.advice.progress import History
from gridaudit.advice.unproven_work import unproven_work
from gridaudit.advice.waiving import Waived, waive
from gridaudit.advice.work import without_checks_made
from gridaudit.assessment.runner import Assessment, assess
from gridaudit.base.actions import WORK
from gridaudit.base.alarms import Alarm
from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed
from gridaudit.contract.findings import Finding
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.life_cycle import with_life_cycles
from gridaudit.costing.offers import gather
from gridaudit.files.loaded import LoadedSite
from gridaudit.site.model import SITE
from gridaudit.site.planning import PlanningSettings


@dataclass(frozen=True, eq=False, repr=False)
class Review:
    """All that an audit found. `recommendations` are ranked, the most urgent first."""

    site: LoadedSite
    recommendations: tuple[Recommendation, ...]
    not_evaluated: tuple[NotEvaluated, ...]
    assessment: Assessment
    rule_book: RuleBook
    appraisals: Mapping[str, Sequence[Appraisal]]
    waivers: tuple[Waived, ...]
    sensitivity: Sensitivity | None = None
    history: History | None = None
    doubts: tuple[Alarm, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.assessment.findings

    @property
    def not_assessed(self) -> tuple[NotAssessed, ...]:
        return self.assessment.not_assessed

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """Problems in the site or the rule packs that did not stop the audit."""
        doubts = self.history.warnings if self.history else ()
        return self.site.warnings + self.rule_book.warnings + tuple(self.unused_but_wanted()) + doubts

    @property
    def alarms(self) -> tuple[Alarm, ...]:
        """What was set aside and may hide a danger. Each has a `subject`, or None, and a `text`."""
        return (*self.doubts, *self.site.alarms)

    def unused_but_wanted(self) -> Iterator[Problem]:
        """A warning for each unused column that may be the one which an assessor lacks."""
        guessed = [usage for usage in self.site.usage if usage.guess and usage.kind == "column"]
        lacking = {name: gap.assessor for gap in (self.not_assessed if guessed else ()) for name in gap.missing}
        for usage in (usage for usage in guessed if usage.guess in lacking):
            title = Text(self.site.registry.assessors[lacking[usage.guess or ""]].title)
            message = Text(
                "This column is not used, and may be the {column} that “{title}” lacks.",
                column=usage.guess,
                title=title,
            )
            yield Problem(
                message, usage.origin, usage.name, fix=Text("If it is, say so in the headings table."), warning=True
            )

    @property
    def complete(self) -> bool:
        """False if an assessor failed."""
        return not self.assessment.failures

    def finding(self, assessor: str, subject: str, item: str | None = None) -> Finding:
        """The finding of an `assessor` on a `subject`, or on one `item` of it. Raises `KeyError` if there is none."""
        return self.assessment.index[assessor, subject, item]


def review(book: RuleBook, site: LoadedSite) -> Review:
    assessment = assess(site)
    doubts = tuple(alarms_of(book, assessment))
    if unproven := tuple(unproven_work(book, assessment)):
        assessment = replace(assessment, findings=assessment.findings + unproven)
    options = gather(assessment, frozenset([*site.by_id, SITE]))[0]
    appraiser = Appraiser(assessment, options, site.settings(PlanningSettings).advice_years)
    return replace(advised(book, assessment, appraiser), doubts=doubts)


def advised(book: RuleBook, assessment: Assessment, appraiser: Appraiser | None) -> Review:
    """The review of an assessment: its rules applied, and its options appraised.

    Without an appraiser there are no options and no life cycles.
    """
    if appraiser:
        assessment = with_life_cycles(assessment, appraiser)
    evaluation = Evaluation(book, assessment)
    standing, waivers = waive(evaluation.fired, assessment.site)
    advice = recommend(without_checks_made(standing, assessment.site), assessment)
    subjects = {item.subject for item in advice if item.action in WORK}
    appraisals: dict[str, list[Appraisal]] = {}
    for option in appraiser.options if appraiser else ():
        if appraiser and option.subject in subjects:
            appraisals.setdefault(option.subject, []).append(appraiser.appraise(option))
    return Review(assessment.site, advice, evaluation.not_evaluated(), assessment, book, appraisals, waivers)


def is_like_for_like(option: Option) -> bool:
    return bool(option.changes) and all(change.cells.keys() == {"commissioned"} for change in option.changes)


def best_appraisal(audit: Review, advice: Recommendation) -> Appraisal | None:
    """The priced option with the greatest net benefit, of the action advised."""
    priced = [
        appraisal
        for appraisal in audit.appraisals.get(advice.subject, ())
        if appraisal.option.action == advice.action and appraisal.net_benefits
    ]
    if any(not reason.rule.like_for_like for reason in advice.reasons):
        priced = [appraisal for appraisal in priced if not is_like_for_like(appraisal.option)]
    return max(priced, key=lambda appraisal: max(appraisal.net_benefits), default=None)
