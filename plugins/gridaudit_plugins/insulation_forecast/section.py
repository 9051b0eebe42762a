"""The insulation forecast in the report."""

from datetime import date
from typing import cast

from gridaudit import Axis, Chart, Finding, FindingTable, LineChart, Mark, Section, Series, Text

from .models import PARAMETERS

_PARAMETERS = {parameter.name: Text(parameter.label) for parameter in PARAMETERS} | {
    "oil_water_ppm": Text("water in oil, mg/kg"),
    "oil_moisture_ppm": Text("water in oil, mg/kg"),
    "oil_acidity_mg_koh_g": Text("oil acidity, mg KOH/g"),
    "oil_tension_mn_m": Text("interfacial tension, mN/m"),
    "capacity_percent": Text("capacity, %"),
    "contact_resistance_uohm": Text("contact resistance, µΩ"),
}


def words_for(parameter: str) -> str | Text:
    return _PARAMETERS.get(parameter, parameter)


def _chart(finding: Finding) -> Chart | None:
    limit, last, details = finding.number("limit"), finding.number("last_value"), finding.details
    if limit is None or last is None:
        return None
    parameter = words_for(str(finding.item))
    # One typing error would flatten the rest of the history.
    top = 2 * max(limit, last, *(value for _, value in details["readings"]))
    others = details["suspects"] + details["earlier"]
    off_scale = [value for _, value in others if value > top]
    series = [
        Series(Text("Readings"), details["readings"], "dots"),
        Series(Text("Suspect or before a restart"), [point for point in others if point[1] <= top], "crosses"),
        Series(Text("Robust trend"), details["trend_line"]),
    ]
    band = [(day, *(min(value, top) for value in values)) for day, *values in details["band"]]
    edges = [(day, edge) for day, low, _, high in band for edge in (low, high)]
    series.append(Series(Text("Forecast"), [(day, middle) for day, _, middle, _ in band]))
    series.append(Series(Text("Where 8 in 10 readings should fall"), edges, "band"))
    return LineChart(
        Text("{asset}: {parameter}", asset=f"{finding.subject}{finding.metrics['at_position']}", parameter=parameter),
        Axis(Text("Date")),
        Axis(Text("Reading (left out, off the scale: {values})", values=off_scale) if off_scale else Text("Reading")),
        series,
        [Mark(Text("Limit"), y=limit), Mark(Text("Test due"), x=cast(date, finding.metrics["test_due"]))],
    )


SECTION = Section(
    "insulation_forecast",
    [
        Text(
            "The advice rests on the chance that a reading taken a year after the audit is past its limit. It follows "
            "the level, slope and scatter of the whole history. The published forecasts stand beside it."
        ),
        Text(
            "The resource coefficient is 1 for new insulation and 0 at the limit. The linear forecast assumes "
            "steady wear since commissioning, or since the first reading if the value when new is not given. The "
            "multi-stage one, known as the guaranteed time, follows the last two readings, with a reserve for wear "
            "speeding up. Both count from the last reading, and neither is a guarantee: decades mean only that wear is "
            "slow so far. Readings with a temperature are corrected to 20 °C."
        ),
        Text("Only gradual ageing is forecast. Sudden failures are not."),
    ],
    [
        FindingTable(
            "Chance of passing the limit",
            ["p_past_limit_next_year", "last_value", "limit", "test_due"],
            item_label="Parameter",
            rank_by="p_past_limit_next_year",
        ),
        FindingTable(
            "Forecast",
            [
                "last_value",
                "limit",
                "resource_coefficient",
                "linear_remaining_years",
                "guaranteed_years",
                "next_test",
            ],
            item_label="Parameter",
            rank_by="-resource_coefficient",
        ),
        FindingTable(
            "Trend",
            ["trend", "readings", "outliers", "trend_per_year", "trend_low_per_year", "trend_high_per_year"],
            item_label="Parameter",
            where=lambda finding: finding.number("trend_per_year") is not None or bool(finding.number("outliers")),
            rank_by="-resource_coefficient",
        ),
        FindingTable(
            "Next test of each asset with its parts", ["test_due", "days_to_test_due"], rank_by="-days_to_test_due"
        ),
    ],
    chart=_chart,
    item_words=_PARAMETERS,
    order=70,
)
