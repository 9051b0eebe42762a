"""A whole audit: findings, then recommendations."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from gridaudit.advice.conflicts import recommend
from gridaudit.advice.engine import Evaluation
from gridaudit.advice.model import NotEvaluated, Recommendation, RuleBook
from gridaudit.advice.packs import load_rules
from gridaudit.advice.vocabulary import extra_columns
from gridaudit.assessment.findings import Finding, NotAssessed
from gridaudit.assessment.runner import Assessment, assess
from gridaudit.site.model import Site


@dataclass(frozen=True, eq=False, repr=False)
class Audit:
    """The result of `audit`. `recommendations` are ranked, the most urgent first."""

    site: Site
    recommendations: tuple[Recommendation, ...]
    not_evaluated: tuple[NotEvaluated, ...]
    assessment: Assessment
    rule_book: RuleBook

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.assessment.findings

    @property
    def not_assessed(self) -> tuple[NotAssessed, ...]:
        return self.assessment.not_assessed

    @property
    def complete(self) -> bool:
        """False if an assessor failed."""
        return not self.assessment.failures

    def finding(self, assessor: str, subject: str, item: str | None = None) -> Finding:
        """Raises `KeyError` if there is none."""
        return self.assessment.index[assessor, subject, item]

    def to_dict(self) -> dict[str, Any]:
        """The content of `result.json`."""
        from gridaudit.report.result import audit_data

        return audit_data(self)

    def write(self, folder: str | PathLike[str], formats: Iterable[str] | None = None) -> list[Path]:
        """Write the reports, by default in every format, and return their paths.

        If the PDF's system library is absent, the others are written and `PdfUnavailable` is raised.
        """
        from gridaudit.report.outputs import write_audit

        return write_audit(self, Path(folder), formats)


def audit(site: Site, *, rules: Iterable[str | PathLike[str]] = ()) -> Audit:
    """Assess a site and apply the default rules, with any rule packs or folders of them in `rules`."""
    paths = [rules] if isinstance(rules, str | PathLike) else rules
    book = load_rules(site.registry, map(Path, paths), extra_columns(site))
    assessment = assess(site)
    evaluation = Evaluation(book, assessment)
    return Audit(site, recommend(evaluation.fired, assessment), evaluation.not_evaluated(), assessment, book)
