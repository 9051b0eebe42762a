"""From one site's audit to the little that the portfolio needs of it."""

from __future__ import annotations

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.problems import InputError
from gridaudit.base.text import ENGLISH, Language
from gridaudit.planning.market import prospects, resources_of
from gridaudit.planning.schedule import Schedule, yearly_budgets
from gridaudit.planning.selection import Selection
from gridaudit.portfolio.records import Advice, Bid, Check, Obligation, Offer, Summary, Words
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.words import UNCONFIRMED
from gridaudit.report.outputs import audit_language
from gridaudit.report.views.advice import option_title
from gridaudit.report.views.appendices import all_defaults
from gridaudit.site.planning import PlanningSettings


def summarised(audit: Review, lang: str, years: int | None) -> Summary:
    site, language = audit.site, audit_language(audit, lang)
    failures = [f"The assessor {failure.assessor} failed. {failure.message}" for failure in audit.assessment.failures]
    try:
        plan = _plan(audit, years, {}) if years else None
    except InputError as error:
        plan = None
        failures.append(f"It is left out of the plan. {error}")
    shown = Formatter(language, site.currency)
    return Summary(
        name=site.name,
        as_of=site.as_of,
        currency=site.currency,
        expected_loss=audit.assessment.total_loss,
        advice=[_advice(item, language) for item in audit.recommendations],
        not_assessed=len({gap.subject for gap in audit.not_assessed}),
        unconfirmed=[shown.default(default) for default in all_defaults(audit, plan) if default.trust in UNCONFIRMED],
        warnings=len(audit.warnings),
        failures=failures,
        bid=_bid(plan, language) if plan else None,
    )


def checked(audit: Review, length_years: int, years: dict[str, int]) -> Check:
    plan = _plan(audit, length_years, years)
    if clash := plan.prospects.appraiser.clash((work.option, work.year) for work in plan.work):
        return Check(years, None, [], sorted(clash))
    return Check(years, plan.risk_removed, plan.undone, None)


def _plan(audit: Review, length_years: int, years: dict[str, int]) -> Schedule:
    budgets = yearly_budgets(0, length_years, audit.site.settings(PlanningSettings).appraisal_years)
    return Schedule(audit, budgets, prospects(audit, length_years), Selection(years))


def _advice(item: Recommendation, language: Language) -> Advice:
    title = item.reasons[0].rule.title
    return Advice(
        item.subject, item.action, item.priority, item.deadline, item.mandatory, Words(title, language.label(title))
    )


def _bid(plan: Schedule, language: Language) -> Bid:
    found, settings = plan.prospects, plan.audit.site.settings(PlanningSettings)
    kept = {work.option.id for work in plan.candidates if work.mandatory or work.net_benefit > 0}
    offers = [
        Offer(
            name,
            appraisal.option.subject,
            Words(*(shown.show(option_title(appraisal.option)) for shown in (ENGLISH, language))),
            appraisal.option.cost or 0.0,
            list(appraisal.net_benefits),
            resources_of(appraisal.option),
            appraisal.counted,
        )
        for name, appraisal in found.appraisals.items()
        if name in kept
    ]
    obligations = [
        Obligation(_advice(item, language)._replace(deadline=item.mandatory_by), sorted(need.options), need.due)
        for item, need in found.duties
    ]
    overlaps = [overlap for overlap in found.market.overlaps if {overlap.first, overlap.second} <= kept]
    return Bid(offers, obligations, overlaps, settings.discount_rate, settings.appraisal_years)
