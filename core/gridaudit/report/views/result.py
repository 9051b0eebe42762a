"""`result.json`."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from gridaudit.advice.certainty import Sensitivity
from gridaudit.advice.model import Recommendation
from gridaudit.advice.previous import Previous
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.text import ENGLISH
from gridaudit.base.version import VERSION
from gridaudit.base.working import Step, input_names
from gridaudit.contract.findings import Finding
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal
from gridaudit.files.source.folder import digests
from gridaudit.planning.jobs import Job
from gridaudit.planning.ladder import Ladder
from gridaudit.planning.schedule import Schedule, Totals
from gridaudit.planning.years import in_service, price_in, year_name, year_start
from gridaudit.report.views.appendices import all_defaults
from gridaudit.report.views.since_last import since_last_data
from gridaudit.site.columns import Default

RESULT_FORMAT = 1


def audit_parts(audit: Review, plan: Schedule | None) -> dict[str, Any]:
    """Long lists are iterators, so that a large result is never in memory twice."""
    site = audit.site
    return {
        "format": RESULT_FORMAT,
        "gridaudit": VERSION,
        "site": {"name": site.name, "as_of": site.as_of, "currency": site.currency},
        "inputs": digests(site.inputs),
        "plugins": {plugin.name: plugin.version for plugin in site.registry.plugins},
        "rule_packs": digests(audit.rule_book.packs),
        "expected_loss": audit.assessment.total_loss,
        "expected_loss_is_lower_bound": bool(audit.assessment.losses_left_out),
        "losses_left_out": [
            {"cause": cause, "subjects": subjects} for cause, subjects in audit.assessment.losses_left_out.items()
        ],
        "complete": audit.complete,
        "failures": [{"assessor": item.assessor, "error": item.message} for item in audit.assessment.failures],
        "recommendations": (_recommendation(audit, item) for item in audit.recommendations),
        **since_last_data(audit),
        "findings": map(_finding, audit.findings),
        "not_assessed": (
            {
                "assessor": g.assessor,
                "subject": g.subject,
                "item": g.item,
                "reason": str(g.reason),
                "missing": g.missing,
            }
            for g in audit.not_assessed
        ),
        "not_evaluated": ({"rule": n.rule, "missing": n.missing, "subjects": n.subjects} for n in audit.not_evaluated),
        "defaults": map(_default, all_defaults(audit, plan)),
        "alarms": [{"subject": alarm.subject, "text": alarm.text} for alarm in audit.alarms],
        "warnings": map(str, audit.warnings),
        "input_usage": (
            {
                "kind": usage.kind,
                "file": usage.origin.file,
                "sheet": usage.origin.sheet,
                "name": usage.name,
                "used_as": usage.used_as,
                "how": usage.how,
            }
            for usage in site.usage
        ),
        "waivers": (
            {
                **waived.waiver.model_dump(),
                "state": waived.state,
                "waived": [{"rule": r.rule.id, "reason": r.text} for r in waived.reasons],
            }
            for waived in audit.waivers
        ),
        **({"plan": _plan(plan)} if plan else {}),
        **({"how_sure": _sensitivity(audit.sensitivity)} if audit.sensitivity else {}),
    }


def parts_to_remember(audit: Review) -> dict[str, Any]:
    """As much of the result as a later audit needs of its previous one: the advice and the figures, with no working."""
    parts = audit_parts(audit, None)
    findings = (
        {"assessor": f.assessor, "subject": f.subject, "item": f.item, "metrics": f.metrics} for f in audit.findings
    )
    return {name: parts[name] for name in Previous.model_fields} | {"findings": findings}


def _recommendation(audit: Review, item: Recommendation) -> dict[str, Any]:
    sentences = [str(reason.text) for reason in item.reasons]
    return {
        "id": item.id,
        "subject": item.subject,
        "action": item.action,
        "priority": item.priority,
        "deadline": item.deadline,
        **({"state": item.state, "first_advised": item.first_advised} if item.state else {}),
        **(
            {"days_overdue": (audit.site.as_of - item.deadline).days}
            if item.state == "overdue" and item.deadline
            else {}
        ),
        "rule": item.rule,
        "reason": " ".join(sentences),
        "reasons": [
            {
                "rule": r.rule.id,
                "item": r.item,
                "reason": sentence,
                "values": r.values,
                "deadline": r.deadline,
                **({"first_advised": r.first_advised} if r.first_advised else {}),
            }
            for r, sentence in zip(item.reasons, sentences, strict=True)
        ],
        "supersedes": [_recommendation(audit, other) for other in item.supersedes],
        "mandatory": item.mandatory,
        "option": _appraisal(best) if (best := best_appraisal(audit, item)) else None,
    }


def _option(option: Option) -> dict[str, Any]:
    return {
        "subject": option.subject,
        "action": option.action,
        "title": str(option.title),
        "cost": option.cost,
        "assumed_price": option.assumed_price,
        "lead_months": option.lead_months,
        "outage_hours": option.outage_hours,
    }


def _appraisal(own: Appraisal) -> dict[str, Any]:
    return {
        "id": own.option.id,
        **_option(own.option),
        "savings_by_year": own.yearly_savings() if own.counted else None,
        "net_benefit": own.saving,
        "notes": own.notes,
    }


def _job(job: Job) -> dict[str, Any]:
    return {
        "subject": job.subject,
        "work": job.work,
        "year": job.year,
        "title": str(job.option.title),
        "option": None if job.cost is None else job.option.id,
        "cost": job.cost,
        "priced_by": job.option.priced_by,
        "priority": job.priority,
        "deadline": job.deadline,
        "needs": [{"subject": own.subject, "rule": own.reason.rule.id, "item": own.reason.item} for own in job.needs],
    }


def ladder_data(found: Ladder) -> dict[str, Any]:
    """Each level's `budget` and, with two purses, its `repair_budget`."""
    names = ("budget", "repair_budget")
    return {name: level and dict(zip(names, level, strict=False)) for name, level in found._asdict().items()}


def _plan(plan: Schedule) -> dict[str, Any]:
    site, chosen = plan.audit.site, {work.id for work in plan.work}
    return {
        "budgets": plan.budgets,
        "repair_budgets": plan.budget.repairs,
        "years": [{"name": year_name(site, n), "start": year_start(site, n)} for n in range(len(plan.budget))],
        "carry_over": plan.budget.carry_over,
        "candidates": [
            {
                "id": w.id,
                "option": w.option.id,
                **_option(w.option),
                "cost": price_in(site, w.option.cost or 0.0, w.year - 1),
                "year": w.year,
                "net_benefit": w.net_benefit,
                "in_service": in_service(plan.audit.site, w.option, w.year - 1),
                "outage_cost": (plan.outage_costs.get(w.option.id) if w.id in chosen else None)
                or plan.prospects.appraisals[w.option.id].outage_cost,
                "pinned": w.option.id in plan.pinned,
                "risk_counted": w.counted,
                "mandatory": w.mandatory,
            }
            for w in plan.candidates
        ],
        "selected": [work.id for work in plan.work],
        "jobs": [_job(job) for job in plan.jobs if job.is_funded],
        "to_price": [_job(job) for job in plan.to_price],
        "next_best": [_job(job) for job in plan.next_best],
        "outages": [
            {
                **own._asdict(),
                "jobs": [option.id for option in own.jobs],
                "end": own.end if own.hours else None,
                "overloaded": dict(own.overloaded),
            }
            for own in plan.outages
        ],
        "least_budgets": ladder_data(plan.least_budgets),
        "gap": plan.gap,
        "spending": plan.spending,
        "repair_spending": plan.spending_on(new_units=False),
        "risk_removed": plan.risk_removed,
        "net_benefit": plan.net_benefit,
        **worth_data(plan),
        "expected_loss": plan.losses if plan.counts_money else None,
        "oldest_first": dict(zip(("cost", "net_benefit"), plan.oldest_first, strict=True)),
        "budget_needed": plan.selection.budget_needed,
        "shortfalls": [
            {
                "subject": shortfall.advice.subject,
                "action": shortfall.advice.action,
                "priority": need.priority,
                "mandatory": need.is_mandatory,
                "deadline": need.reason.deadline or need.deadline,
                "cost": shortfall.cost,
                "reason": shortfall.why,
            }
            for need, shortfall in plan.missed
        ],
        "deferred": [
            {"option": appraisal.option.id, "subject": appraisal.option.subject, "reason": why}
            for appraisal, why in plan.deferred
        ],
        "advice_without_work": [
            {"subject": advice.subject, "action": advice.action, "priority": advice.priority, "reason": why}
            for advice, why in plan.advice_without_work
        ],
        "unmet_pins": [{"subject": pin.subject, "reason": why} for pin, why in plan.unmet_pins],
        "studies": {study.name: {**study.figures, "rows": study.rows} for study in plan.prospects.studies},
    }


def worth_data(plan: Totals) -> dict[str, Any]:
    return {
        "saving_against_run_to_failure": plan.worth.saving if plan.worth else None,
        "cost_of_a_years_delay": plan.worth.cost_of_a_years_delay if plan.worth else None,
        "cost_with_unknown_benefit": plan.uncounted_cost,
    }


def _sensitivity(found: Sensitivity) -> dict[str, Any]:
    return {
        "samples": found.samples,
        "seed": found.seed,
        "ranges": {varied.name: [varied.low, varied.high] for varied in found.ranges},
        "conclusions": [
            {
                "kind": verdict.claim.kind,
                "subject": verdict.claim.subject,
                "action": verdict.claim.what,
                "holds": verdict.holds,
                "share_of_trials": verdict.share,
                "flipped_by": [{"input": varied.name, "factor": factor} for varied, factor in verdict.flipped_by],
            }
            for verdict in found.verdicts
        ],
    }


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        "assessor": finding.assessor,
        "subject": finding.subject,
        "item": finding.item,
        "metrics": finding.metrics,
        "working": _working(finding.steps),
        "defaults": [default.name for default in finding.defaults],
        "notes": list(map(str, finding.notes)),
        "details": finding.details,
    }


def _working(steps: Iterable[Step]) -> list[dict[str, Any]]:
    lines = []
    for step in steps:
        label, inputs, (symbols, names) = step.label, step.inputs, _formula(step.formula)
        if len(inputs) != len(names) or type(inputs) is not dict:  # steps may share one mapping of inputs
            inputs = {name: inputs[name] for name in names}
        lines.append(
            {"label": str(label), "formula": symbols, "inputs": inputs, "result": step.result, "unit": step.unit}
        )
    return lines


@lru_cache(maxsize=1024)
def _formula(formula: str) -> tuple[str | None, tuple[str, ...]]:
    return Step("", None, formula=formula).symbols(ENGLISH) or None, tuple(dict.fromkeys(input_names(formula)))


def _default(default: Default) -> dict[str, Any]:
    label = ENGLISH.label(default.label)
    return {
        "name": default.name,
        "label": label,
        "value": default.value,
        "unit": default.unit,
        "trust": default.trust,
    }
