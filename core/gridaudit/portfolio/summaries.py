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
from gridaudit.portfolio.records import Advice, Bid, Check, ClosedAdvice, Obligation, Offer, Summary, Words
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
    unmet = [_words(why, language) if why else None for why in plan.undone]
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
    needed = {name for need in found.market.needs for name in need.options}
    kept = {
        choice.option
        for choice in found.market.choices
        if choice.value > 0 or choice.merit > 0 or choice.option in needed
    }
    offers: dict[str, Offer] = {}
    for name, year, cost, value, uses, merit in (choice for choice in found.market.choices if choice.option in kept):
        appraisal = found.appraisals[name]
        title = _words(option_title(appraisal.option), language)
        offer = Offer(
            name, appraisal.option.subject, title, cost, {}, [str(use) for use in uses], appraisal.counted, merit
        )
        offers.setdefault(name, offer).net_benefits[year] = value
    pinned = _words(Text("You pinned it."), language)
    advice = [
        *(Advice(pin.subject, pin.row.action or "repair", "critical", None, True, pinned) for pin, _ in found.pins),
        *(_advice(duty.advice, language)._replace(deadline=duty.advice.mandatory_by) for duty in found.duties),
    ]
    obligations = [
        Obligation(item, sorted(need.options), need.due, sorted(need.also & kept))
        for item, need in zip(advice, found.market.needs, strict=True)
    ]
    overlaps = [overlap for overlap in found.market.overlaps if {overlap.first, overlap.second} <= kept]
    return Bid(list(offers.values()), obligations, overlaps, settings.discount_rate)


def _words(text: Text | str, language: Language) -> Words:
    return Words(ENGLISH.show(text), language.show(text))
