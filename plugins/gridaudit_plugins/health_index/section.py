"""The health index in the report."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from gridaudit import Chart, Finding, FindingTable, MatrixChart, Section, Text

_SHARES_OF_THE_MEAN = (0.75, 1.25, 2.0)
_BANDS = [Text("1: as new"), Text("2: good"), Text("3: worn"), Text("4: poor"), Text("5: end of life")]


def _overview(findings: Sequence[Finding]) -> Iterator[Chart]:
    costs = [cost for finding in findings if (cost := finding.number("consequence")) is not None]
    edges = [float(f"{share * sum(costs) / len(costs):.2g}") for share in _SHARES_OF_THE_MEAN] if costs else []
    labels = [Text("below {cost}", cost=edge) for edge in edges[:1]] + [
        Text("from {cost}", cost=edge) for edge in edges
    ]
    counts = [[0] * len(_BANDS) for _ in range(len(labels) + 1)]
    for finding in findings:
        cost = finding.number("consequence")
        counts[0 if cost is None else 1 + bisect_right(edges, cost)][int(finding.number("health_band") or 1) - 1] += 1
    rows = [
        (label, row)
        for label, row in zip([Text("not known"), *labels], counts, strict=True)
        if any(row) or row is not counts[0]
    ]
    yield MatrixChart(Text("Assets by health band and by the cost of one failure"), _BANDS, rows[::-1], "money")


SECTION = Section(
    "health_index",
    [
        Text(
            "The score runs from 0.5 for a new asset to 5.5 at the end of its expected life. Only tests, inspections "
            "and defects take it higher, up to 10; a forecast can reach 15. Bands 2 to 5 start at 3, 5.5, 6.5 and 8. "
            "The library's failure rate is used only for an asset that has none of its own. The relative risk is that "
            "rate times a weight for the class: it ranks, and is not money."
        )
    ],
    [
        FindingTable(
            "Scores",
            [
                "health_score",
                "health_band",
                "age_score",
                "score_in_10_years",
                "failure_probability",
                "relative_risk",
            ],
            rank_by="health_score",
        ),
        FindingTable(
            "What each asset is taken to be",
            ["equipment_class", "class_inferred_from", "kv", "rating_mva"],
            where=lambda finding: finding.metrics["equipment_class"] is not None,
        ),
    ],
    overview=_overview,
    order=20,
    ranking=FindingTable(
        "Health of the fleet", ["health_score", "health_band", "age_score", "relative_risk"], rank_by="health_score"
    ),
)
