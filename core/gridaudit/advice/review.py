"""A whole audit: findings, then recommendations, then what the advised work would cost and save."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from gridaudit.advice.certainty import Sensitivity
from gridaudit.advice.conflicts import recommend
from gridaudit.advice.engine import Evaluation
from gridaudit.advice.model import NotEvaluated, Recommendation, RuleBook
from gridaudit.advice.waiving import Waived, waive
from gridaudit.assessment.runner import Assessment, assess
from gridaudit.base.problems import Problem
from gridaudit.base.working import NotAssessed
from gridaudit.contract.findings import Finding
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.offers import gather
from gridaudit.files.loaded import LoadedSite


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

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.assessment.findings

    @property
    def not_assessed(self) -> tuple[NotAssessed, ...]:
        return self.assessment.not_assessed

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """Problems in the site or the rule packs that did not stop the audit."""
        return self.site.warnings + self.rule_book.warnings

    @property
    def complete(self) -> bool:
        """False if an assessor failed."""
        return not self.assessment.failures

    def finding(self, assessor: str, subject: str, item: str | None = None) -> Finding:
        """Raises `KeyError` if there is none."""
        return self.assessment.index[assessor, subject, item]


def review(book: RuleBook, site: LoadedSite, *, appraise: bool = True) -> Review:
    assessment = assess(site)
    evaluation = Evaluation(book, assessment)
    standing, waivers = waive(evaluation.fired, site)
    advice = recommend(standing, assessment)
    appraisals: dict[str, list[Appraisal]] = {}
    if appraise:
        appraiser = Appraiser(assessment)
        for option in gather(assessment, frozenset(a.subject for a in advice if a.action in ("replace", "repair")))[0]:
            appraisals.setdefault(option.subject, []).append(appraiser.appraise(option))
    return Review(site, advice, evaluation.not_evaluated(), assessment, book, appraisals, waivers)


def best_appraisal(audit: Review, advice: Recommendation, action: str | None = None) -> Appraisal | None:
    """The priced option with the greatest net benefit, of this action or else of the one advised."""
    own = [
        a
        for a in audit.appraisals.get(advice.subject, ())
        if a.option.action == (action or advice.action) and a.net_benefits
    ]
    return max(own, key=lambda appraisal: appraisal.net_benefits[0], default=None)
