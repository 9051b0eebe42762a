import math

import pytest

from schemes import buses, grid, line
from support import audit, gaps


def bay(**ratings):
    return audit(
        buses=buses(110, "A", "B"),
        sources=[grid(rx=0.1, r0x0=0.1)],
        lines=[line("L", "A", "B")],
        disconnectors=[{"id": "D", "bus": "A", "to": "L", **ratings}],
    )


def advice(result):
    return [item for item in result.recommendations if "withstand-" in repr(item)]


def test_a_peak_above_the_rating_is_critical_and_mandatory():
    result = bay(peak_withstand_ka=40, short_time_withstand_ka=25)
    found = result.finding("fault_withstand", "D").metrics
    assert found["peak_ka"] == pytest.approx(1.746 * math.sqrt(2) * 20, rel=1e-3)
    assert found["short_time_margin_percent"] == pytest.approx(20)
    assert [(item.priority, item.mandatory) for item in advice(result)] == [("critical", True)]


@pytest.mark.parametrize(("seconds", "expected_ka", "failures"), [(0.25, 20, 0), (4, 40 * 1.008533**0.5, 1)])
def test_only_a_fault_longer_than_the_rated_time_counts_for_more(seconds, expected_ka, failures):
    # At κ = 1.746 and 4 s, m = 1 / (400 × 0.29299).
    result = bay(short_time_withstand_ka=25, fault_duration_s=seconds)
    assert result.finding("fault_withstand", "D").metrics["short_time_ka"] == pytest.approx(expected_ka, rel=1e-5)
    assert len(advice(result)) == failures


def test_it_is_silent_without_a_rating_and_says_why_an_open_device_is_unchecked():
    assert not gaps(bay(), "fault_withstand", "D")
    assert "stands open" in gaps(bay(peak_withstand_ka=40, closed=False), "fault_withstand", "D")
