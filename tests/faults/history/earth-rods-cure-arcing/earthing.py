"""Earthing resistance against a limit."""

from gridaudit import (
    Assessor,
    Finding,
    Measurement,
    Metric,
    Option,
    Parameter,
    Plugin,
    Settings,
    Step,
    Symptom,
    Text,
    column,
)

RULES = """
rules:
  - id: earth-too-high
    condition: earthing.times_limit > 1
    action: repair
    priority: high
    deadline_days: 90
    mandatory: yes
    title: Earthing resistance too high
    reason: It is {earthing.times_limit} times the limit.
    examples: {fires: {earthing.times_limit: 2}, does_not_fire: {earthing.times_limit: 0.5}}
"""


class Limits(Settings):
    section = "earthing"
    limit_ohm: float = column("Greatest earthing resistance", 4.0, unit="Ω", trust="placeholder")


def run(context):
    limits = context.site.settings(Limits)
    rows = sorted(
        (r for r in context.site.rows(Measurement) if r.parameter == "earth_resistance_ohm"),
        key=lambda r: (r.date, r.value),
    )
    rows = [r for r in rows if r.date > (context.site.last_done(r.asset, "repair") or r.date.min)]
    for asset, last in {r.asset: r for r in rows}.items():
        ratio = last.value / limits.limit_ohm
        step = Step("Times the limit", ratio, "", "{R} / {limit}", {"R": last.value, "limit": limits.limit_ohm})
        symptoms = (
            [Symptom(Text("High earthing resistance"), last.date, factor=1.3, least_score=6.5, mended_by=("repair",))]
            if ratio > 1
            else []
        )
        yield Finding(
            asset, {"times_limit": ratio}, steps=[step], symptoms=symptoms, defaults=limits.defaults("limit_ohm")
        )


def offer(context):
    for finding in context.findings("earthing"):
        asset = context.site.assets[finding.subject]
        for price in context.prices("add_rods", asset)[:1] if finding.number("times_limit") > 1 else ():
            yield Option(
                f"rods:{asset.id}", asset.id, "repair", "Add earth rods", price.cost, context.done(asset, "repair")
            )


PLUGIN = Plugin(
    models=[Limits, Parameter("earth_resistance_ohm", "earthing resistance, Ω", 0, 1e4)],
    assessors=[
        Assessor(
            "earthing", "Earthing", [Metric("times_limit", "Times the limit")], run, ages=False, finds_symptoms=True
        )
    ],
    rules=[RULES],
    options=[offer],
)
