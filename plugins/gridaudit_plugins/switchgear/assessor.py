"""A finding for each device with a counter, broken currents or contact resistances."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from gridaudit import (
    Assessor,
    Breaker,
    Context,
    Default,
    Finding,
    FindingTable,
    History,
    Measurement,
    Metric,
    NotAssessed,
    Section,
    Site,
    Step,
    Symptom,
    Text,
    classify,
)

from . import formulas
from .models import CONTACT_RESISTANCE, EnduranceColumns, Interruption, OperationColumns

_WEAR = "operations"
_FAULT_OPERATIONS = Default(
    "rated_fault_operations", "Rated operations at the breaking current", 10.0, trust="placeholder"
)
# CNAIM 2.1, Tables 32 and 166.
_HARD_DUTY, _WORSE_CONTACTS = 1.2, 1.3
_NOTABLE_RATIO = 1.5


@dataclass
class _Wear:
    metrics: dict[str, float | str | date | None] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)
    symptoms: list[Symptom] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    with_records = {history.asset.id for history in site.histories(Interruption, Measurement)}
    for asset in site.assets.values():
        if asset.columns(OperationColumns).operations is None and asset.id not in with_records:
            continue
        wear, history = _Wear(), site.history(asset.id)
        _operations(wear, site, history)
        _contacts(wear, site, [row for row in history.readings(CONTACT_RESISTANCE) if row.value > 0])
        if wear.missing:
            yield NotAssessed.lacking(asset.id, wear.missing)
        if wear.metrics:
            yield Finding(asset.id, wear.metrics, steps=wear.steps, defaults=wear.defaults, symptoms=wear.symptoms)


def _operations(wear: _Wear, site: Site, history: History) -> None:
    asset, overhaul, broken = history.asset, history.last_mended(_WEAR), history.records(Interruption, _WEAR)
    given = asset.columns(OperationColumns)
    if (given.operations is None and not broken) or (overhaul and overhaul.is_planned):
        return
    if given.operations and given.operations_at_overhaul is None and overhaul:
        wear.missing.append("operations_at_overhaul")
        return
    rated = given.rated_operations or classify(site, asset).figure("rated_operations")
    if rated is None:
        wear.missing.append("rated_operations")
        return
    if given.rated_operations is None:
        wear.defaults.append(
            Default("rated_operations", "Rated operations, from the library", rated, trust="placeholder")
        )
    # The counter includes the openings that are listed.
    terms = {
        "n": max(0.0, (given.operations or 0) - (given.operations_at_overhaul or 0) - sum(row.count for row in broken))
    }
    if broken and isinstance(asset, Breaker):
        terms |= _by_current(wear, asset, rated, broken)
    wear.steps.append(Step.sum("Operations used, as openings at the rated current", "", terms))
    used = sum(terms.values())
    wear.steps.append(Step("Share of its endurance used", used / rated, "", "{n} / {N}", {"n": used, "N": rated}))
    wear.metrics |= {
        "endurance_used": used / rated,
        "operations_used": used,
        "operations_left": max(0.0, rated - used),
        "rated_operations": rated,
        "endurance_is_given": given.rated_operations is not None and _FAULT_OPERATIONS not in wear.defaults,
    }
    if used >= rated:
        label = Text("{share:%} of its endurance used", share=used / rated)
        wear.symptoms.append(
            Symptom(label, site.as_of, factor=_HARD_DUTY, group="observed", mended_by=site.kinds_mending(_WEAR))
        )


def _by_current(wear: _Wear, breaker: Breaker, rated: float, broken: Sequence[Interruption]) -> dict[str, float]:
    rated_a, breaking_ka = breaker.rated_current_a(), breaker.breaking_current_ka
    if rated_a is None or breaking_ka is None or breaking_ka <= rated_a / 1000:
        wear.missing += ["rated_a"] if breaking_ka else ["breaking_current_ka", *([] if rated_a else ["rated_a"])]
        return {"n1": sum(row.count for row in broken)}
    at_fault = breaker.columns(EnduranceColumns).rated_fault_operations
    if at_fault is None:
        at_fault = 10.0
        wear.defaults.append(_FAULT_OPERATIONS)
    inputs = {"Ir": rated_a / 1000, "N": rated, "Isc": breaking_ka, "Nsc": at_fault}
    inputs["m"] = formulas.wear_exponent(inputs["Ir"], rated, breaking_ka, at_fault)
    wear.steps.append(Step("Exponent of wear, m", inputs["m"], "", "ln({Nsc} / {N}) / ln({Isc} / {Ir})", inputs))
    counts: dict[float, int] = defaultdict(int)
    for row in broken:
        counts[row.current_ka] += row.count
    terms = {}
    for number, (current_ka, count) in enumerate(sorted(counts.items()), start=1):
        terms[f"n{number}"] = used = count * formulas.operations_used(current_ka, inputs["Ir"], inputs["m"])
        label = Text("Wear from breaking {current} kA", current=current_ka)
        wear.steps.append(
            Step(label, used, "", "{n} × max(1, {I} / {Ir}) ^ (−{m})", {**inputs, "n": count, "I": current_ka})
        )
    return terms


def _contacts(wear: _Wear, site: Site, readings: Sequence[Measurement]) -> None:
    """Against the other poles on the same day, and against the least that the same pole has had."""
    if not readings:
        return
    last_day = max(row.date for row in readings)
    latest = [row for row in readings if row.date == last_day]
    worst = max(row.value for row in latest)
    wear.metrics |= {"contact_resistance_uohm": worst, "contacts_tested": last_day}
    wear.steps.append(Step("Contact resistance of the worst pole", worst, "µΩ"))
    ratios = []
    if len(latest) > 1:
        ratios.append(("times_best_pole", Text("Over the best pole"), worst, min(row.value for row in latest)))
    earlier: dict[str | None, dict[date, float]] = defaultdict(dict)
    for row in (row for row in readings if row.date < last_day):
        earlier[row.place()][row.date] = max(row.value, earlier[row.place()].get(row.date, 0.0))
    pairs = [(row.value, min(earlier[row.place()].values())) for row in latest if row.place() in earlier]
    if pairs:
        ratios.append(
            (
                "times_earlier",
                Text("Over its least earlier reading"),
                *max(pairs, key=lambda pair: (pair[0] / pair[1], pair)),
            )
        )
    for name, label, value, base in ratios:
        wear.metrics[name] = value / base
        wear.steps.append(Step(label, value / base, "", "{R} / {R0}", {"R": value, "R0": base}))
    if ratios:
        ratio = max(value / base for _, _, value, base in ratios)
        words = Text("contact resistance {ratio} times its reference", ratio=ratio)
        factor = _WORSE_CONTACTS if ratio > _NOTABLE_RATIO else 1.0
        wear.symptoms.append(Symptom(words, last_day, factor=factor, mended_by=site.kinds_mending(CONTACT_RESISTANCE)))


ASSESSOR = Assessor(
    "switchgear",
    "Wear of switchgear",
    [
        Metric("endurance_used", "Share of its endurance used"),
        Metric("operations_used", "Operations used"),
        Metric("operations_left", "Operations left"),
        Metric("rated_operations", "Rated operations"),
        Metric("endurance_is_given", "The endurance is the maker's", type=bool),
        Metric("contact_resistance_uohm", "Contact resistance", "µΩ"),
        Metric("contacts_tested", "Date of the last reading", type=date),
        Metric("times_best_pole", "Over the best pole"),
        Metric("times_earlier", "Over its least earlier reading"),
    ],
    run,
    ages=False,
    finds_symptoms=True,
)
SECTION = Section(
    "switchgear",
    [
        Text(
            "Breaking a heavy current wears the contacts as much as many openings at the rated one. "
            "Rising contact resistance shows that wear."
        )
    ],
    [
        FindingTable(
            "Endurance",
            ["endurance_used", "operations_used", "rated_operations", "operations_left"],
            rank_by="endurance_used",
        ),
        FindingTable(
            "Contact resistance",
            ["contact_resistance_uohm", "contacts_tested", "times_best_pole", "times_earlier"],
            rank_by="times_earlier",
        ),
    ],
    order=24,
)
