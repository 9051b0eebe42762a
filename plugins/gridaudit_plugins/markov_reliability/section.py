"""Markov reliability in the report."""

from gridaudit import Axis, Chart, Finding, FindingTable, LineChart, Section, Series, Text

# Above this, the working curve would flatten the outage curves into the axis.
_NEARLY_ALWAYS = 0.9


def _chart(finding: Finding) -> Chart | None:
    if finding.item is not None:
        return None
    curve = finding.details["curve"]
    labels = {"working": Text("Working"), "forced": Text("Forced outage"), "planned": Text("Planned outage")}
    if min(curve["working"]) > _NEARLY_ALWAYS:
        del labels["working"]
    return LineChart(
        Text("{system}: state probabilities from a working start", system=finding.subject),
        Axis(Text("Time"), "h"),
        Axis(Text("Probability")),
        [
            Series(label, list(zip(curve["hours"], curve[name], strict=True)))
            for name, label in labels.items()
            if any(curve[name])
        ],
    )


SECTION = Section(
    "markov_reliability",
    [
        Text(
            "Each member of a system is working, under forced repair, or out for planned work. The Kolmogorov "
            "equations give the probability of each state over time and in the long run. Rates are taken as "
            "constant, and failures with a common cause are not modelled."
        )
    ],
    [
        FindingTable(
            "Systems",
            [
                "availability",
                "p_forced_outage",
                "p_planned_outage",
                "mttf_hours",
                "outages_per_year",
                "mean_outage_hours",
            ],
            rank_by="-availability",
        ),
        FindingTable(
            "Members",
            ["p_forced_outage", "p_planned_outage", "share_of_downtime"],
            item_label="Member",
            rank_by="share_of_downtime",
        ),
    ],
    chart=_chart,
    order=60,
)
