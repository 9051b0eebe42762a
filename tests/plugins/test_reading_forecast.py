import math
import random
from datetime import date
from statistics import fmean

import numpy as np
import pytest

import gridaudit
from gridaudit.cli.backtesting import auc, cuts_of
from gridaudit_plugins.insulation_forecast.filtering import _SLOPES, Fleet, Noise, State, follow
from support import advice, audit, run, site

OIL, BUSHING = "oil_breakdown_kv", "bushing_tan_delta_percent"


def yearly(parameter, values, asset="T", **more):
    return [
        {"asset": asset, "parameter": parameter, "date": date(2026 - back, 5, 1), "value": value, **more}
        for back, value in enumerate(reversed(values))
    ]


def audited(rows, unit=None, **tables):
    equipment = [{"id": "T", "kv": 66, "commissioned": 2000, **(unit or {})}]
    return audit(as_of="2026-07-01", equipment=equipment, measurements=rows, **tables)


def metrics(result, parameter):
    return result.finding("insulation_forecast", "T", parameter).metrics


def words(result):
    return " ".join(reason["reason"] for item in result.to_dict()["recommendations"] for reason in item["reasons"])


def test_the_filter_agrees_with_conditioning_one_joint_normal():
    years, logs, r, q, slope = np.array([0, 1, 3.5, 4]), np.array([0.1, 0.4, 0.3, 0.7]), 0.05, 0.02, 0.08
    times = np.append(years, 6)
    joint = 0.3 + q * np.minimum.outer(times, times) + r * np.eye(5)
    weights = np.linalg.solve(joint[:4, :4], joint[:4, 4])
    fleet = Fleet(Noise(r, q), 0.2, 0.3, tuple(float(other == slope) for other in _SLOPES))
    state = follow(tuple(zip(years, logs, strict=True)), fleet)
    assert state.mean(2) == pytest.approx(0.2 + slope * 6 + weights @ (logs - 0.2 - slope * years))
    assert state.deviation(2) ** 2 == pytest.approx(joint[4, 4] - weights @ joint[:4, 4])


@pytest.mark.parametrize(("wear", "scatter"), [(0, 0.26), (0.05, 0.26), (0.05, 0.1)])
def test_the_chance_is_calibrated_and_outranks_the_mean_of_three(wear, scatter):
    draw, rows = random.Random(1), []
    for unit in range(200):
        level, pace, values = draw.gauss(math.log(45) + 4 * wear, 0.22), draw.uniform(0, 2 * wear), []
        for _ in range(11):
            level += draw.gauss(-pace, 0.05)
            values.append(min(119, math.exp(draw.gauss(level, scatter))))
        rows += yearly(OIL, values, f"T{unit}")
    equipment = [{"id": f"T{unit}", "kv": 66} for unit in range(200)]
    result = gridaudit.audit(site(as_of="2026-07-01", equipment=equipment, measurements=rows))
    cuts = cuts_of(result, 7)[OIL]
    forecast, *others = (auc([(cut.scores[index], cut.crossed) for cut in cuts]) for index in range(4))
    assert forecast > max(others)
    for low, high in [(0, 0.1), (0.1, 0.4), (0.4, 1)]:
        band = [cut for cut in cuts if low <= cut.scores[0] < high]
        said = fmean(cut.scores[0] for cut in band)
        error = math.sqrt(said * (1 - said) / len(band))
        assert fmean(cut.crossed for cut in band) == pytest.approx(said, abs=3 * error)


def test_auc_by_hand():
    # Of the four pairs, three are won and one is tied.
    assert auc([(3, True), (2, True), (2, False), (1, False)]) == 3.5 / 4


def test_the_backtest_command(tmp_path, capsys):
    rows = "".join(f"- {{asset: T, date: {2020 + n}-05-01, {OIL}: {v}}}\n" for n, v in enumerate([40, 35, 28, 33, 25]))
    (tmp_path / "site.yaml").write_text(f"as_of: 2026-07-01\nequipment: [{{id: T, kv: 66}}]\nmeasurements:\n{rows}")
    status, printed = run(capsys, "backtest", tmp_path / "site.yaml")
    assert status == 0
    assert "cuts 4, past the limit a year later 2" in printed


def test_the_interval_follows_level_and_scatter():
    assert advice(audited(yearly(OIL, [58, 49, 63, 52, 61, 62, 48]))) == set()
    marginal = audited(yearly(OIL, [38, 31, 36, 28, 33, 31, 35]))
    assert metrics(marginal, OIL)["test_due"] == date(2027, 5, 1)
    assert advice(marginal) == {"likely-past-limit-in-a-year"}


def test_chronically_bad_oil_is_treated():
    result = audited(yearly(OIL, [27, 33, 23, 25, 32, 21]))
    assert advice(result) == {"spent-repair"}
    assert "treat or change the oil" in words(result)


def test_scatter_at_the_detection_limit_is_no_advice():
    assert advice(audited(yearly("oil_acidity_mg_koh_g", [0.02, 0.02, 0.02, 0.02, 0.004]))) == set()


@pytest.mark.parametrize(
    ("parameter", "kv", "limit", "remedy"),
    [
        ("oil_water_ppm", 35, 40, "dry"),
        ("oil_moisture_ppm", 330, 20, "dry"),
        ("oil_acidity_mg_koh_g", 110, 0.2, "treat_oil"),
        ("oil_tension_mn_m", 110, 20, "treat_oil"),
        ("capacity_percent", 0.22, 80, "replace"),
    ],
)
def test_default_limits_and_remedies(parameter, kv, limit, remedy):
    found = metrics(audited(yearly(parameter, [limit]), {"kv": kv}), parameter)
    assert (found["limit"], found["remedy"]) == (limit, remedy)


def test_a_spent_battery_is_replaced_on_one_reading():
    (item,) = audited(yearly("capacity_percent", [55])).recommendations
    assert (item.action, item.priority) == ("replace", "critical")
    assert "retest-past-limit" in advice(audited(yearly("capacity_percent", [78])))


def test_the_worst_bushing_of_a_transformer_is_named_and_the_transformer_kept():
    rows = yearly(BUSHING, [0.4, 0.41], position="A") + yearly(BUSHING, [0.92, 1.06], position="B")
    result = audited(rows, limits=[{"parameter": BUSHING, "nominal": 0.4, "limit": 1}])
    assert [item.action for item in result.recommendations] == ["repair"]
    assert metrics(result, BUSHING)["position"] == "B"
    assert ", B)" in words(result)


@pytest.mark.parametrize(
    ("values", "said"),
    [([520, 900], True), ([520, 610, 740, 900], True), ([520, 700, 480, 650, 560], False), ([900, 520], False)],
)
def test_a_clear_worsening_is_reported_without_a_limit(values, said):
    assert ("rises from 520 to 900" in words(audited(yearly("leakage_current_ua", values)))) == said


@pytest.mark.parametrize(("work", "readings"), [("oil_treatment", 2), ("replace", 2), ("repair", 4)])
def test_work_done_restarts_only_what_it_mends(work, readings):
    done = [{"asset": "T", "work": work, "date": "2025-01-01"}]
    assert metrics(audited(yearly(OIL, [40, 35, 60, 58]), work_done=done), OIL)["readings"] == readings


def test_the_chart_of_a_lone_reading_has_a_band_and_a_close_axis(tmp_path):
    from gridaudit.report.drawing.scales import fit_scale

    result = audited(yearly("wiring_resistance_mohm", [0.3]))
    scale = fit_scale(gridaudit.Axis("Date"), [date(2026, 5, 5)], result.site.registry.language("en"))
    assert (scale.low, scale.high) == (2025, 2027)
    result.write(tmp_path, formats=["html"])
    assert "8 in 10 readings" in (tmp_path / "report.html").read_text()


def test_the_bound_on_the_chance_holds_in_every_month():
    rng = random.Random(7)
    for _ in range(300):
        state = State(
            rng.gauss(0, 1),
            rng.random() / 10,
            rng.gauss(0, 0.2),
            rng.random() / 50,
            rng.uniform(-4, 4),
            Noise(0.02, 0.01),
        )
        by_month = [state.chance_past(1.0, months / 12) for months in range(12, 49)]
        assert max(by_month) <= state.most_chance_past(1.0, 1, 4) * (1 + 1e-12)
