"""The insulation forecast in the report."""

from datetime import date, timedelta
from typing import cast

from gridaudit import Axis, Chart, Finding, FindingTable, LineChart, Mark, Section, Series, Text

from .models import PARAMETERS

_PARAMETERS = {parameter.name: Text(parameter.label) for parameter in PARAMETERS}
_LONGEST_FORECAST_YEARS = 15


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
    if years := finding.number("guaranteed_years") or finding.number("linear_remaining_years"):
        day, shown_years = cast(date, finding.metrics["last_date"]), min(years, _LONGEST_FORECAST_YEARS)
        end = (day + timedelta(days=round(shown_years * 365.25)), last + (limit - last) * shown_years / years)
        series.append(Series(Text("Forecast"), [(day, last), end]))
    return LineChart(
        Text("{asset}: {parameter}", asset=finding.subject, parameter=parameter),
        Axis(Text("Date")),
        Axis(Text("Reading (left out, off the scale: {values})", values=off_scale) if off_scale else Text("Reading")),
        series,
        [Mark(Text("Limit"), y=limit), Mark(Text("Next test"), x=cast(date, finding.metrics["next_test"]))],
    )


SECTION = Section(
    "insulation_forecast",
    [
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
            rank_by="-resource_coefficient",
        ),
        FindingTable("Next test of each asset with its parts", ["next_test", "days_to_test"], rank_by="-days_to_test"),
    ],
    chart=_chart,
    item_words=_PARAMETERS,
    order=70,
)
