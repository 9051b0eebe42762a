"""What the life cycle declares. It loads like a plugin, so that rules and reports know it and users can turn it off."""

from __future__ import annotations

from gridaudit.base.text import Text
from gridaudit.contract.assessor import Assessor
from gridaudit.contract.charts import Axis, Chart, LineChart, Mark, Series
from gridaudit.contract.findings import Finding, Metric
from gridaudit.contract.plugin import Plugin
from gridaudit.contract.sections import FindingTable, Section
from gridaudit.extension.hookspecs import default_pack

_WORK = {
    "replace": Text("Replace"),
    "repair": Text("Repair"),
    "upgrade_protection": Text("Upgrade protection"),
    "other": Text("Other work"),
}

# It rests on every other assessor and on the options, so `life_cycle.py` adds its findings after theirs.
ASSESSOR = Assessor(
    "life_cycle",
    "Life cycle",
    [
        Metric("replace_in_years", "Best time to replace", "years"),
        Metric("age_then_years", "Its age then", "years"),
        Metric("best_age_years", "Best age to replace a new unit", "years"),
        Metric("price", "Price of replacing", "money"),
        Metric("run_to_failure_cost", "Present cost of running to failure", "money"),
        Metric("saving_if_replaced_now", "Saving if replaced now", "money"),
        Metric("saving_at_best_time", "Saving at the best time", "money"),
        Metric("best_work", "Work that pays soon", type=str, words=_WORK),
        Metric("best_work_year", "Its best year"),
        Metric("best_work_saving", "What that work saves", "money"),
    ],
    lambda _: (),
)


def _chart(finding: Finding) -> Chart | None:
    costs, never = finding.details.get("cost_by_year"), finding.number("run_to_failure_cost")
    if not costs or never is None:
        return None
    best = finding.number("replace_in_years")
    marks = [Mark(Text("Running to failure"), y=never)]
    if best is not None and best <= costs[-1][0]:
        marks.append(Mark(Text("Best time"), x=best))
    return LineChart(
        Text("{asset}: cost against the year of replacement", asset=finding.subject),
        Axis(Text("Ordered in"), "years"),
        Axis(Text("Present cost"), "money"),
        [Series(Text("This unit and all its successors"), costs)],
        marks,
    )


SECTION = Section(
    "life_cycle",
    [
        Text(
            "Keeping a unit costs its losses until it is wrecked or replaced, and then those of its successors, each "
            "replaced at its best age. The best time is the one with the least present cost; a dash means that running "
            "to failure costs least. Savings are against running to failure. Only losses that are known in money count."
        )
    ],
    [
        FindingTable(
            "Best time to replace",
            ["saving_if_replaced_now", "replace_in_years", "age_then_years", "saving_at_best_time", "price"],
            rank_by="saving_at_best_time",
        )
    ],
    chart=_chart,
    order=5,
)
PLUGIN = Plugin(assessors=[ASSESSOR], rules=[default_pack("life_cycle")], sections=[SECTION])
