import pytest

import gridaudit
from schemes import buses, grid
from support import advice, audit, gaps


def unit(name="T", sn_mva=10, uk_percent=None):
    """With no impedance the loads are summed."""
    return {"id": name, "hv_bus": "A", "lv_bus": "L", "sn_mva": sn_mva, "uk_percent": uk_percent}


def substation(p_mw, *transformers, **more):
    scheme = [*buses(110, "A"), *buses(10, "L")]
    loads = [{"id": "P", "bus": "L", "p_mw": p_mw}]
    return audit(**{"buses": scheme, "sources": [grid()], "transformers": list(transformers), "loads": loads, **more})


def loading(result, name):
    metrics = result.finding("loading", name).metrics
    return metrics["loading_percent"], metrics["loading_with_one_out_percent"]


@pytest.mark.parametrize(
    ("p_mw", "rules"), [(9, set()), (11, {"overload"}), (25, {"severe-overload"}), (400, {"implausible-loading"})]
)
def test_a_sole_transformer(p_mw, rules):
    result = substation(p_mw, unit())
    assert (loading(result, "T"), advice(result)) == ((pytest.approx(10 * p_mw), None), rules)


@pytest.mark.parametrize(("load_mw", "farm_mva", "percent"), [(11, 8, 110), (2, 19, 170), (5, 12, 70)])
def test_a_solar_farm_is_tried_at_night_and_at_noon(load_mw, farm_mva, percent):
    farm = {"id": "PV", "bus": "L", "sn_mva": farm_mva, "p_mw": 2}
    assert loading(substation(load_mw, unit(), converters=[farm]), "T")[0] == pytest.approx(percent)


def test_parallel_units_share_by_rating_and_one_may_be_out():
    result = substation(15, unit(), unit("U", 20))
    assert [loading(result, name) for name in "TU"] == [pytest.approx((50, 150)), pytest.approx((50, 75))]
    assert (advice(result, "T"), advice(result, "U")) == ({"overload-with-one-out"}, set())


def test_a_breaker_carries_its_bays_current():
    breakers = [{"id": "Q", "bus": "L", "to": "T", "rated_a": 400}, {"id": "F", "bus": "L", "to": "P", "rated_a": 630}]
    result = substation(8, unit(), breakers=breakers)
    assert [loading(result, name)[0] for name in "QF"] == pytest.approx([46188 / 400, 46188 / 630], rel=1e-4)


def test_generation_beyond_it_relieves_it():
    assert loading(substation(15, unit(), generators=[{"id": "G", "bus": "L", "p_mw": 9}]), "T")[0] == pytest.approx(60)


def test_a_ring_is_settled_only_with_a_branch_out():
    lines = [{"id": a + b, "from_bus": a, "to_bus": b, "rated_a": 100} for a, b in ("AB", "BC", "CA")]
    loads = [{"id": "P", "bus": "B", "p_mw": 10}, {"id": "R", "bus": "C", "p_mw": 12}]
    result = audit(buses=buses(110, "A", "B", "C"), sources=[grid()], lines=lines, loads=loads)
    assert loading(result, "AB") == (None, pytest.approx(22_000 / 3**0.5 / 110))
    assert loading(result, "BC")[1] == pytest.approx(12_000 / 3**0.5 / 110) and "mesh" in gaps(result, "loading", "AB")


def test_x_over_r_typed_as_r_over_x_is_questioned():
    result = audit(buses=buses(69, "A"), sources=[grid(rx=22)])
    assert "give its inverse, 0.0455" in str(result.warnings[0]) and advice(result) == {"implausible-source-rx"}


@pytest.mark.parametrize(("severity", "is_advised"), [("critical", True), ("low", False)])
def test_a_sick_unit_whose_standby_would_be_overloaded(severity, is_advised):
    result = audit(
        buses=[*buses(110, "A"), *buses(10, "L", "M")],
        sources=[grid()],
        transformers=[unit() | {"commissioned": 2000}, unit("U", 12.5) | {"lv_bus": "M", "commissioned": 2000}],
        breakers=[{"id": "tie", "bus": "L", "to": "M", "closed": False}],
        loads=[{"id": "P", "bus": "L", "p_mw": 7}, {"id": "R", "bus": "M", "p_mw": 8}],
        defects=[{"asset": "T", "defect": "Gassing", "severity": severity, "date": "2025-10-01"}],
    )
    metrics = result.finding("loading", "T").metrics
    assert (metrics["standby_unit"], metrics["standby_loading_percent"]) == ("U", pytest.approx(100 * 15 / 12.5))
    assert ("sick-unit-without-standby" in advice(result, "T")) == is_advised
    assert "sick-unit-without-standby" not in advice(result, "U")


def test_a_breaker_that_is_over_duty_and_overloaded_is_replaced_for_both():
    # 15 MW at 10 kV is 866 A.
    breaker = {"id": "Q", "bus": "L", "to": "P", "breaking_current_ka": 6.3, "rated_a": 630, "replacement_cost": 250}
    windings = {"hv_kv": 110, "lv_kv": 10, "load_loss_kw": 85, "vector_group": "YNd11"}
    made = gridaudit.plan(substation(15, unit(sn_mva=25, uk_percent=10) | windings, breakers=[breaker]), 1000, 1)
    assert ([work.option.subject for work in made.work], made.shortfalls) == (["Q"], [])
    assert "1,000 A" in str(made.work[0].option.title)


def test_an_overload_is_not_priced_as_the_same_unit_again(tmp_path):
    old = unit() | {"commissioned": 2010, "replacement_cost": 14e6}
    result = substation(2, old, converters=[{"id": "PV", "bus": "L", "sn_mva": 19}])
    result.write(tmp_path, ["html"], appendices=False)
    html = (tmp_path / "report.html").read_text("utf-8")
    assert ("170 %" in html.replace("\N{NO-BREAK SPACE}", " "), "no curtailment" in html) == (True, True)
    assert "14,000,000" not in html
