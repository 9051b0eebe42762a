import json

import pytest

from gridaudit.files.tables.lifetime_events import event_meanings
from support import run


@pytest.fixture
def fit(tmp_path, capsys):
    def fitted(text):
        (tmp_path / "r.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
        status, printed = run(capsys, "fit", tmp_path / "r.csv", "--json", "--as-of", "2026")
        lines = [line for line in printed.splitlines() if line.startswith("{")]
        return (json.loads(lines[0]) if status == 0 else None), " ".join(printed.split())

    return fitted


@pytest.mark.parametrize("count", ["count", "Quantity"])
@pytest.mark.parametrize(("time", "size"), [("time", 1), ("time (days)", 365.25), ("time_hours", 8766)])
def test_counts_and_units(fit, count, time, size):
    rows = [(2, 1.0, 1), (8, 1.0, 9), (9, 1.0, 5), (20, 1.0, 10), (20, 0.0, 75)]
    law, printed = fit(f"{time},event,{count}|" + "|".join(f"{age * size},{event},{n}" for age, event, n in rows))
    assert "warning" not in printed
    assert (law["shape"], law["scale"]) == pytest.approx((1.80936, 40.0725), rel=1e-5)  # relife 3.0.0


def test_ages_of_thousands_of_years_are_questioned(fit):
    assert "time_days" in fit("time,event|6574,1|8766,1|14610,0")[1]


def test_an_entry_with_no_unit_beside_days_is_refused(fit):
    law, printed = fit("time_days,event,entry|6574,1,10|8766,1,0|14610,0,0")
    assert law is None and "entry_days" in printed


def test_the_letter_f():
    assert event_meanings(["F", "C", "s", "no"]) == {"F": True, "C": False, "s": False, "no": False}
    assert event_meanings(["T", "F"]) == {"T": True, "F": False}
    assert event_meanings(["1", "F", "x"]) == {"1": True}


def test_a_column_is_used_or_named(fit):
    rows = "|1970,2010,|1975,2019,|1980,,2000|1968,2001,|1990,,|1960,,1995"
    assert fit(f"commissioned,failed,Removed{rows}")[0] == fit(f"commissioned,failed,retired{rows}")[0]
    assert "gone: This column is not used" in fit(f"commissioned,failed,gone{rows}")[1]
