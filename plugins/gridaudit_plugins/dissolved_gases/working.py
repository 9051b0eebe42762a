"""The lines of working behind a diagnosis, and its symptom for the health score."""

from collections.abc import Iterator

from gridaudit import Step, Symptom, Text

from . import cnaim, duval
from .diagnosis import Diagnosis
from .history import rate
from .models import FAULT_GASES, FORMULAS, TRIANGLE

_ARCING_SCORE = 8.0
_OVERHEATING_SCORE = 6.5
_DISTRIBUTION_KV = 20


def shares(found: Diagnosis) -> duval.Shares | None:
    return duval.shares(*(found.ppm(gas) for gas in TRIANGLE)) if found.fault_type else None


def status_steps(found: Diagnosis) -> Iterator[Step]:
    for gas in (gas for gas, status in found.statuses.items() if status > 1):
        limit, name = found.limits[gas], FORMULAS[gas]
        label = Text(
            "{gas}, against levels of {usual} and {high}", gas=name, usual=limit.usual_ppm, high=limit.high_ppm
        )
        yield Step(label, found.ppm(gas), "ppm")
        if len(found.histories[gas]) > 1:
            before = found.histories[gas][-2]
            inputs = {"C2": found.ppm(gas), "C1": before.most_ppm}
            label = Text("Change of {gas} since {date}", gas=name, date=before.day)
            yield Step(label, inputs["C2"] - inputs["C1"], "ppm", "{C2} − {C1}", inputs)
        if slope := rate(found.histories[gas]):
            yield Step(Text("Fitted rate of {gas}", gas=name), slope.ppm_per_year, "ppm/year")
    yield Step("Gas status", found.status)
    if point := shares(found):
        inputs = {gas.upper(): found.ppm(gas) for gas in TRIANGLE}
        for gas, share in zip(TRIANGLE, point, strict=True):
            formula = "100 × {" + gas.upper() + "} / ({CH4} + {C2H4} + {C2H2})"
            yield Step(Text("Share of {gas}", gas=FORMULAS[gas]), share, "%", formula, inputs)


def scored(found: Diagnosis, kv: float | None) -> tuple[int, Symptom, list[Step]]:
    """CNAIM's gas score, of those gases that were measured."""
    now = {gas: found.ppm(gas) for gas in FAULT_GASES if gas in found.histories}
    before = {gas: found.histories[gas][-2].ppm for gas in now if len(found.histories[gas]) > 1}
    score, factor = cnaim.score(now), 1.0
    formula = " + ".join(f"{cnaim.WEIGHTS[gas]} × {{{gas.upper()}}}" for gas in now)
    steps = [Step("Gas score", score, "", formula, {gas.upper(): cnaim.points(gas, now[gas]) for gas in now})]
    if before and (kv is None or kv > _DISTRIBUTION_KV):
        factor = cnaim.change_factor(cnaim.score(before), cnaim.score({gas: now[gas] for gas in before}))
        steps.append(Step("Gas score of the sample before", cnaim.score(before)))
    if found.verdict == "normal":
        # Near zero, a ppm of scatter doubles the score.
        factor = min(factor, 1.0)
    least = cnaim.collar(score)
    steps.append(Step("Health factor from gases", factor))
    steps.append(Step("Least health score from gases", least, "", "min(10, max(0.5, {S} / 220))", {"S": score}))
    if found.verdict == "arcing":
        least = max(least, _ARCING_SCORE)
        steps.append(Step("Least health score with arcing", least))
    elif found.verdict == "overheating":
        least = max(least, _ARCING_SCORE if found.is_extreme else _OVERHEATING_SCORE)
        steps.append(Step("Least health score with overheating", least))
    label = Text("Gases that show arcing") if found.verdict == "arcing" else Text("Dissolved gases")
    return score, Symptom(label, found.sampled, factor=factor, least_score=least, group="gas"), steps
