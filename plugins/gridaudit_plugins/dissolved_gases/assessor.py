"""A finding for each asset with gas samples: that of its worst sampling place."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

from gridaudit import Assessor, Context, Default, Finding, Metric, NotAssessed, Site, Step, Text, classify

from . import samples, working
from .diagnosis import SAMPLING_DAYS, SEVERE, Diagnosis, oxygen_ratio
from .models import FAULT_GASES, FORMULAS, GasSettings
from .standing import Standing, standing, unconfirmed, vanished

_TAP_CHANGER = re.compile(r"\b(o?ltc|tap[ _-]?changer|diverter|рпн|контактор)", re.IGNORECASE)
_BUSHING = re.compile(r"\b(bush|вв[оі]д|ув[оі]д)", re.IGNORECASE)
# Puts a severe fault above any risk from the health score.
_SEVERE_DANGER = 10_000
_TABLES = [
    Default("gas_status_limits", "Gas levels, steps and rates", "IEEE C57.104-2019", trust="standard"),
    Default("gas_urgency_levels", "Gas levels that make a fault urgent", "IEC 60599, CIGRE TB 771", trust="standard"),
]
_ZONES = Default("duval_zones", "Zones of Duval's triangle 1", "IEC 60599", trust="standard")
_BREATHING = Default("oxygen_ratio", "Ratio of oxygen to nitrogen", Text("over 0.2"))
FAULT_TYPES = {
    "PD": Text("PD: partial discharges"),
    "T1": Text("T1: heating below 300 °C"),
    "T2": Text("T2: heating from 300 to 700 °C"),
    "T3": Text("T3: heating above 700 °C"),
    "DT": Text("DT: heating and discharges"),
    "D1": Text("D1: discharges of low energy"),
    "D2": Text("D2: discharges of high energy"),
}
VERDICTS = {
    "unknown": Text("not known"),
    "normal": Text("no fault gas is raised"),
    "raised": Text("raised gas"),
    "growing": Text("high gas that may be growing"),
    "suspect": Text("suspected fault"),
    "overheating": Text("severe overheating"),
    "arcing": Text("arcing"),
}
SAMPLE_STATES = {"current": Text("up to date"), "stale": Text("stale"), "before_work": Text("taken before work")}


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    for history in site.histories():
        if not (places := samples.by_place(history)):
            continue
        name, kind = history.asset.id, classify(site, history.asset)
        tanks = {
            place: histories
            for place, histories in places.items()
            if kind.family != "tap_changer" and not _TAP_CHANGER.search(place)
        }
        if len(tanks) < len(places):
            yield NotAssessed(name, Text("Arcing gases are normal in a tap changer, so its samples are not judged."))
        checked = {place: samples.credible(history, histories) for place, histories in tanks.items()}
        tanks = {place: histories for place, (histories, _) in checked.items()}
        doubted = max((day for _, day in checked.values() if day), default=None)
        judged = {
            place: standing(site, history, histories)
            for place, histories in tanks.items()
            if not histories.keys().isdisjoint(FORMULAS)
        }
        if judged:
            place = max(judged, key=lambda own: judged[own].gravity())
            finding = _finding(site, name, place, judged[place], kind.kv)
            gone = [own for one in judged.values() if one.found and (own := vanished(history, one.found))]
            doubts: dict[str, date | str] = {"doubted_sample": doubted} if doubted else {}
            doubts |= {"vanished_fault": gone[0].verdict, "vanished_since": gone[0].sampled} if gone else {}
            left = [own for histories in tanks.values() if (own := unconfirmed(history, histories))]
            doubts |= {"unconfirmed_fault": left[0].verdict} if left else {}
            yield replace(finding, metrics={**finding.metrics, **doubts})
            found = judged[place].found
            if found and (absent := [f"{gas}_ppm" for gas in FAULT_GASES if gas not in found.histories]):
                yield NotAssessed.lacking(name, absent)
        elif doubted:
            metrics: dict[str, str | date] = {"verdict": "unknown", "sample_state": "current", "sampled": doubted}
            yield Finding(name, {**metrics, "doubted_sample": doubted}, steps=[Step("Last gas sample", doubted)])
        elif tanks:
            yield NotAssessed.lacking(name, [f"{gas}_ppm" for gas in FAULT_GASES])


def _finding(site: Site, name: str, place: str, own: Standing, kv: float | None) -> Finding:
    found = own.found
    dates: dict[str, date | str] = {"sampled": own.sampled, "sample_state": own.sample_state, "next_sample": site.as_of}
    if found is None:
        return Finding(
            name,
            {"status": None, "fault_type": None, "diagnosis": None, "verdict": "unknown", **dates},
            steps=[Step("Last gas sample", own.sampled)],
        )
    if own.sample_state == "current":
        dates["next_sample"] = max(site.as_of, own.sampled + timedelta(SAMPLING_DAYS[found.verdict]))
    steps, symptoms, score = list(working.status_steps(found)), [], None
    has_fault_gases = not found.histories.keys().isdisjoint(FAULT_GASES)
    # Without acetylene nothing rules an arc out.
    has_fault_gases = has_fault_gases and ("c2h2" in found.histories or found.verdict != "normal")
    if has_fault_gases and own.counts():
        score, symptom, scoring = working.scored(found, kv)
        steps += scoring
        mended_by = site.kinds_mending(samples.FAULT)
        symptoms.append(replace(symptom, mended_by=mended_by, of_part=bool(_BUSHING.search(place))))
    last = {gas: found.histories[gas][-1] for gas in found.statuses}
    raised = [FORMULAS[gas] for gas in FAULT_GASES if gas in last and last[gas].ppm > found.limits[gas].usual_ppm]
    return Finding(
        name,
        {
            "status": found.status,
            "fault_type": found.fault_type,
            "diagnosis": found.fault,
            "is_extreme": found.is_extreme,
            "danger": _SEVERE_DANGER + found.times_typical if found.verdict in SEVERE else None,
            "verdict": found.verdict if has_fault_gases else "unknown",
            "raised_gases": ", ".join(raised) or None,
            "gas_score": score,
            **dates,
            **{f"{gas}_ppm": reading.ppm for gas, reading in last.items() if reading.ppm == reading.most_ppm},
        },
        steps=steps,
        defaults=[
            *_TABLES,
            *([_ZONES] if found.fault_type else []),
            *([_BREATHING] if oxygen_ratio(found.histories) is None else []),
            *site.settings(GasSettings).defaults("stale_after_years"),
        ],
        notes=[Text("The worst sample is from {place}.", place=place)] if place else [],
        details={"shares": list(working.shares(found) or ()), "position": place, "levels": _levels(found)},
        symptoms=symptoms,
    )


def _levels(found: Diagnosis) -> dict[str, list[tuple[date, float]]]:
    return {FORMULAS[gas]: [(own.day, own.ppm) for own in found.histories[gas]] for gas in found.last_ppm}


ASSESSOR = Assessor(
    "dissolved_gases",
    "Dissolved gases",
    [
        Metric("status", "Gas status"),
        Metric("verdict", "What the gases show", type=str, words=VERDICTS),
        Metric("fault_type", "Kind of internal fault", type=str, words=FAULT_TYPES),
        Metric("diagnosis", "Kind of fault, from all five gases", type=str, words=FAULT_TYPES),
        Metric("is_extreme", "Overheating that is critical", type=bool),
        Metric("danger", "Order among severe faults", ranks=True),
        Metric("unconfirmed_fault", "Fault that no full sample has shown to be mended", type=str, words=VERDICTS),
        Metric("raised_gases", "Raised gases", type=str),
        Metric("sampled", "Last gas sample", type=date),
        Metric("sample_state", "State of the sample", type=str, words=SAMPLE_STATES),
        Metric("doubted_sample", "Sample that is not credible", type=date),
        Metric("vanished_fault", "Fault whose gas has gone with no work", type=str, words=VERDICTS),
        Metric("vanished_since", "Sample that showed that fault", type=date),
        Metric("next_sample", "Next gas sample", type=date, calendar=True),
        Metric("gas_score", "Gas score"),
        *(Metric(f"{gas}_ppm", formula, "ppm") for gas, formula in FORMULAS.items()),
    ],
    run,
    ages=False,
    finds_symptoms=True,
)
