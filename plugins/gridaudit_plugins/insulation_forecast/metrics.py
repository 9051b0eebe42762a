"""What the insulation forecast reports."""

from datetime import date

from gridaudit import Metric, Text

from .parameters import REMEDIES

_TRENDS = {
    "worsening": Text("worsening"),
    "improving": Text("improving"),
    "no_clear_trend": Text("no clear trend"),
    "too_few_readings": Text("too few readings"),
}

_CHANGES = {"rises": Text("rises"), "falls": Text("falls")}

METRICS = [
    Metric("last_value", "Last reading"),
    Metric("last_date", "Date of the last reading", type=date),
    Metric("limit", "Limit"),
    Metric("advised_by_sheet", "Its own test sheet fails the last reading", type=bool),
    Metric("readings", "Readings used"),
    Metric("past_limit", "At or past the limit", type=bool),
    Metric("times_nominal", "Last reading over the value when new"),
    Metric("last_is_suspect", "Last reading suspect", type=bool),
    Metric("borne_out", "Earlier readings bear the last one out", type=bool),
    Metric("keeps_clear", "Neither near its limit nor moving toward it", type=bool),
    Metric("headroom", "Distance to the limit, as a share of the larger of the two"),
    Metric("outliers", "Suspect readings"),
    Metric("resource_coefficient", "Resource coefficient"),
    Metric("linear_remaining_years", "Remaining life, linear", "years"),
    Metric("guaranteed_years", "Remaining life, multi-stage", "years"),
    Metric("trend", "Trend", type=str, words=_TRENDS),
    Metric("trend_per_year", "Slope", "1/year"),
    Metric("trend_low_per_year", "Lowest slope", "1/year"),
    Metric("trend_high_per_year", "Highest slope", "1/year"),
    Metric("trend_years_to_limit", "Time to the limit on the trend", "years"),
    Metric("interval_years", "Interval to the next test", "years"),
    Metric("next_test", "Next test", type=date),
    Metric("days_to_test", "Time to the next test", "days"),
    Metric("p_past_limit_next_year", "Chance of being past the limit in a year"),
    Metric("test_due", "Test due", type=date, calendar=True),
    Metric("days_to_test_due", "Time until the test is due", "days"),
    Metric("least_headroom", "Least distance to the limit among the last three and the suspect readings"),
    Metric("remedy", "Remedy", type=str, words=REMEDIES),
    Metric("position", "Worst position", type=str),
    Metric("at_position", "Worst position, to follow the parameter in a sentence", type=str),
    Metric("first_value", "First reading"),
    Metric("change_without_limit", "Clear change, with no limit", type=str, words=_CHANGES),
]
