"""From one site's audit to the little that the portfolio needs of it."""

from __future__ import annotations

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.problems import InputError
from gridaudit.base.text import ENGLISH, Language, Text
from gridaudit.costing import together
from gridaudit.planning.budget import yearly_budget
from gridaudit.planning.market import prospects
from gridaudit.planning.schedule import Schedule
from gridaudit.planning.selection import Selection
from gridaudit.portfolio.records import Advice, Bid, Check, ClosedAdvice, Obligation, Offer, Summary, Unpriced, Words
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
    audit = plan.audit if plan else audit
    shown = Formatter(language, site.currency)
    return Summary(
        name=site.name,
        as_of=site.as_of,
        currency=site.currency,
        expected_loss=audit.assessment.total_loss,
        is_lower_bound=bool(audit.assessment.losses_left_out),
        advice=[_advice(item, language) for item in audit.recommendations],
        not_assessed=len({gap.subject for gap in audit.not_assessed}),
        unconfirmed=[shown.default(default) for default in all_defaults(audit, plan) if default.trust in UNCONFIRMED],
        warnings=len(audit.warnings),
        failures=failures,
        bid=_bid(plan, language) if plan else None,
        alarms=[_words(alarm.text, language) for alarm in audit.alarms],
        closed=[
            ClosedAdvice(own.id, own.advice.subject, own.advice.action, own.advice.priority, own.why)
            for own in audit.history.closed
        ]
        if audit.history
        else None,
    )


def checked(audit: Review, lang: str, length_years: int, years: dict[str, int]) -> Check:
    plan = _plan(audit, length_years, years)
    if clash := together.clash(plan.prospects.appraiser, plan.orders):
        return Check(years, None, [], sorted(clash))
    language = audit_language(audit, lang)
    unmet = [_words(why, language) if (why := plan.undone.get(duty.need)) else None for duty in plan.prospects.duties]
    return Check(years, plan.worth, [None] * len(plan.prospects.pins) + unmet, None)


def _plan(audit: Review, length_years: int, years: dict[str, int]) -> Schedule:
    budget = yearly_budget(0, length_years, audit.site.settings(PlanningSettings).appraisal_years)
    found = prospects(audit, length_years)
    return Schedule(found.audit, budget, found, Selection(years))


def _advice(item: Recommendation, language: Language) -> Advice:
    title = item.reasons[0].rule.title
    return Advice(
        item.subject,
        item.action,
        item.priority,
        item.deadline,
        item.mandatory,
        Words(title, language.label(title)),
        item.id,
        item.state,
        item.first_advised,
    )


def _bid(plan: Schedule, language: Language) -> Bid:
    found, settings = plan.prospects, plan.audit.site.settings(PlanningSettings)
    needed = {name for own in found.market.requirements for name in own.options}
    kept = {own.option for own in found.market.choices if own.value > 0 or own.merit > 0 or own.option in needed}
    offers = [
        Offer(
            name,
            own.option.subject,
            _words(option_title(own.option), language),
            own.option.cost or 0,
            own.counted,
            choices,
        )
        for name, choices in found.market.by_option.items()
        for own in [found.appraisals[name]]
        if name in kept
    ]
    pinned = _words(Text("You pinned it."), language)
    obligations = [
        Obligation(Advice(pin.subject, pin.row.action or "repair", "critical", None, True, pinned), requirement, None)
        for pin, requirement in found.pins
    ]
    unpriced = {
        need: Unpriced(job.subject, job.work, job.year or 1, _words(job.option.title, language))
        for job in plan.to_price
        for need in job.needs
    }
    for need, requirement, *_ in found.duties:
        advice = _advice(need.advice, language)
        advice = advice._replace(priority=need.priority, deadline=need.deadline, mandatory=need.is_mandatory)
        obligations.append(Obligation(advice, requirement, unpriced.get(need)))
    overlaps = [overlap for overlap in found.market.overlaps if {overlap.first, overlap.second} <= kept]
    return Bid(offers, obligations, overlaps, settings.discount_rate)


def _words(text: Text | str, language: Language) -> Words:
    return Words(ENGLISH.show(text), language.show(text))
