"""A finding for each asset with tests of its oil or paper."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from gridaudit import (
    Assessor,
    Asset,
    Context,
    Default,
    Finding,
    Metric,
    NotAssessed,
    Site,
    Step,
    Symptom,
    Text,
    classify,
)

from . import oil, paper, readings
from .readings import OilResult

_JUMP_FACTOR, _LEAST_JUMP_PPM = 10, 2.0
_DAYS_PER_YEAR = 365.25
_OIL_LIMITS = Default("oil_grade_limits", "Limits of good and poor oil", "IEC 60422:2024", trust="standard")
_CHENDONG = Default("furan_equation", "DP from furans", Text("Chendong's equation"), trust="standard")
GRADES = {"good": Text("good result"), "fair": Text("fair result"), "poor": Text("poor result")}
# Each test's metric, name and symbol.
_TESTS = {
    "water": ("water_ppm", Text("Water, ppm"), "W"),
    "acidity": ("acidity_mg_koh_g", Text("Acidity, mg KOH/g"), "A"),
    "tension": ("tension_mn_m", Text("Interfacial tension, mN/m"), "T"),
    "breakdown": ("breakdown_kv", Text("Breakdown, kV"), "U"),
}


@dataclass
class _Parts:
    metrics: dict[str, float | str | date | None] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)
    symptoms: list[Symptom] = field(default_factory=list)


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    for history in site.histories():
        if not (tests := readings.standing(history)):
            continue
        asset, name, parts = history.asset, history.asset.id, _Parts()
        of_oil = {test: tests[test] for test in _TESTS if test in tests}
        kv = classify(site, asset).kv
        if of_oil and kv is not None:
            _grade_oil(parts, of_oil, kv)
            _score_oil(site, parts, {test: own for test, own in of_oil.items() if test in oil.WEIGHTS}, kv)
        elif of_oil.keys() - {"breakdown"}:
            yield NotAssessed.lacking(name, ["kv"])
        if "furan" in tests and _has_jumped(site, asset, tests["furan"]):
            parts.metrics["furan_jump_ppm"] = tests["furan"].value
            parts.steps.append(Step("2-FAL that has jumped and is not yet confirmed, ppm", tests["furan"].value))
        elif "furan" in tests:
            _judge_paper(parts, tests["furan"], asset, site.as_of)
            if asset.commissioned is None:
                yield NotAssessed.lacking(name, ["commissioned"])
        if parts.metrics:
            yield Finding(name, parts.metrics, steps=parts.steps, defaults=parts.defaults, symptoms=parts.symptoms)


def _grade_oil(parts: _Parts, tests: Mapping[str, OilResult], kv: float) -> None:
    grades = []
    for test, reading in tests.items():
        metric, words, _ = _TESTS[test]
        good, poor = oil.limits(test, kv)
        grades.append(oil.grade(reading.value, good, poor))
        parts.metrics |= {metric: None if reading.is_bound else reading.value, f"{test}_grade": grades[-1]}
        label = Text("{test}: fair from {good} to {poor}", test=words, good=good, poor=poor)
        parts.steps.append(Step(label, reading.value))
    parts.metrics |= {
        "oil_grade": max(grades, key=list(GRADES).index),
        "fair_results": grades.count("fair"),
        "oil_tested": max(reading.day for reading in tests.values()),
    }
    parts.defaults.append(_OIL_LIMITS)


def _score_oil(site: Site, parts: _Parts, tests: Mapping[str, OilResult], kv: float) -> None:
    if not tests:
        return
    points = {test: oil.points(test, reading.value, kv) for test, reading in tests.items()}
    score = sum(oil.WEIGHTS[test] * own for test, own in points.items())
    factor = oil.factor(score, kv)
    if len(tests) < len(oil.WEIGHTS):
        # A test that was not made earns no credit.
        factor = max(factor, 1.0)
    formula = " + ".join(f"{oil.WEIGHTS[test]} × {{{_TESTS[test][2]}}}" for test in points)
    parts.metrics["oil_score"] = score
    parts.steps += [
        Step("Oil score", score, "", formula, {_TESTS[test][2]: own for test, own in points.items()}),
        Step("Health factor from oil", factor),
    ]
    seen = max(reading.day for reading in tests.values())
    parts.symptoms.append(
        Symptom(
            Text("Oil tests"),
            seen,
            factor=factor,
            least_score=oil.collar(score),
            group="oil",
            mended_by=readings.mended_by(site, tests),
        )
    )


def _has_jumped(site: Site, asset: Asset, furan: OilResult) -> bool:
    """Paper ages slowly, so one reading that would condemn it after far lower ones may be a slip."""
    rows = site.history(asset.id).readings("furan_2fal_ppm", mended_too=True)
    earlier = [row.value for row in rows if row.date < furan.day]
    return bool(earlier) and furan.value > max(_LEAST_JUMP_PPM, _JUMP_FACTOR * max(earlier))


def _judge_paper(parts: _Parts, furan: OilResult, asset: Asset, as_of: date) -> None:
    dp, least = paper.polymerisation(furan.value), paper.collar(furan.value)
    share, inputs = paper.share_left(dp), {"F": furan.value}
    parts.metrics |= {"furan_ppm": None if furan.is_bound else furan.value, "paper_dp": dp, "paper_share_left": share}
    chendong = "min(1000, max(100, (1.51 − ln({F}) / ln(10)) / 0.0035))"
    parts.steps += [
        Step("Paper's DP", dp, "", chendong, inputs) if furan.value else Step("Paper's DP", dp),
        Step("Share of paper life left", share, "", "max(0, (1 / 200 − 1 / {DP}) / (1 / 200 − 1 / 1000))", {"DP": dp}),
        Step("Least health score from furans", least, "", "min(10, max(0.5, 2.33 × {F}^0.68))", inputs),
    ]
    age_years = asset.age_years(furan.day)
    if age_years and share < 1:
        since_years = (as_of - furan.day).days / _DAYS_PER_YEAR
        parts.metrics["paper_years_left"] = years = paper.years_left(share, age_years, since_years)
        formula = "max(0, min(100, {A} × {S} / (1 − {S}) − {T}))"
        parts.steps.append(
            Step("Paper life left", years, "years", formula, {"A": age_years, "S": share, "T": since_years})
        )
    parts.defaults.append(_CHENDONG)
    parts.symptoms.append(
        Symptom(Text("Furans in oil"), furan.day, factor=paper.factor(furan.value), least_score=least, group="furan")
    )


ASSESSOR = Assessor(
    "oil_and_paper",
    "Oil and paper",
    [
        Metric("oil_grade", "Worst oil result", type=str, words=GRADES),
        Metric("oil_tested", "Last oil test", type=date),
        Metric("water_ppm", "Water, ppm"),
        Metric("acidity_mg_koh_g", "Acidity, mg KOH/g"),
        Metric("tension_mn_m", "Interfacial tension, mN/m"),
        Metric("breakdown_kv", "Breakdown, kV"),
        Metric("water_grade", "Grade of water", type=str, words=GRADES),
        Metric("acidity_grade", "Grade of acidity", type=str, words=GRADES),
        Metric("tension_grade", "Grade of tension", type=str, words=GRADES),
        Metric("breakdown_grade", "Grade of breakdown", type=str, words=GRADES),
        Metric("fair_results", "Fair oil results"),
        Metric("oil_score", "Oil score"),
        Metric("furan_ppm", "2-FAL, ppm"),
        Metric("furan_jump_ppm", "2-FAL that has jumped and is not yet confirmed, ppm"),
        Metric("paper_dp", "Paper's DP"),
        Metric("paper_share_left", "Share of paper life left"),
        Metric("paper_years_left", "Paper life left", "years"),
    ],
    run,
    ages=False,
    finds_symptoms=True,
)
