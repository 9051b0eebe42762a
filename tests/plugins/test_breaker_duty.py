import math

import pytest

from schemes import ROOT3, XS, buses, grid, line, step_down
from support import PEOPLE, advice, audit, gaps

E = 1.1 * 110 / ROOT3


def breaker(name, bus, to, rating=40):
    return {"id": name, "bus": bus, "to": to, "breaking_current_ka": rating, "replacement_cost": 1000}


def duty(result, name):
    return result.finding("overcurrent_risk", name).metrics


def test_a_radial_line_matches_the_closed_form():
    result = audit(
        buses=buses(110, "A", "B"),
        sources=[grid()],
        lines=[line("L", "A", "B", fault_rate_per_km_year=0.1)],
        breakers=[breaker("Q", "A", "L", 12)],
        settings=PEOPLE,
    )
    found = duty(result, "Q")
    assert (found["fault_current_ka"], found["margin_percent"]) == pytest.approx((20, -200 / 3))
    assert found["length_over_rating_km"] == pytest.approx(E / 12 - XS)  # the line has 1 Ω/km
    assert found["p_destroys_three"] == pytest.approx((E / 18 - XS) / 10)
    assert found["faults_per_year"] == pytest.approx(1)


def test_a_breaker_does_not_carry_what_its_own_line_feeds():
    result = audit(
        buses=buses(110, "A", "B"),
        sources=[grid(), grid("B", "S2")],
        lines=[line("L", "A", "B")],
        breakers=[breaker("Q", "A", "L", 21)],
    )
    assert duty(result, "Q")["bus_fault_ka"] == pytest.approx(20 + E / (XS + 10))
    # In an earth fault the near source has the larger share of the zero sequence.
    z1, z0 = (1 / (1 / XS + 1 / (XS + x)) for x in (10, 30))
    assert duty(result, "Q")["fault_current_ka"] == pytest.approx(max(20, E / (2 * z1 + z0) * (2 * z1 + z0) / XS))
    assert advice(result, "Q") == {"thin-margin"}


def test_parallel_lines_split_an_earth_fault_by_each_sequence():
    result = audit(
        buses=buses(110, "A", "B"),
        sources=[grid(x0x=0.5)],
        lines=[line("L1", "A", "B", x0=5), line("L2", "A", "B", x0=45)],
        breakers=[breaker("Q", "A", "L1")],
    )
    earth_fault = 3 * E / (2 * (XS + 5) + XS / 2 + 4.5)
    curve = result.finding("overcurrent_risk", "Q").details["curves"]["L1"]
    assert curve[-1] == pytest.approx([10, earth_fault * (2 * 0.5 + 0.9) / 3])
    assert curve[0][1] == pytest.approx(3 * E / (2.5 * XS))


def test_in_a_mesh_the_current_inside_a_line_matches_a_bus_put_there():
    def tables(*lines):
        return {"buses": buses(110, "A", "B", "M"), "sources": [grid(), grid("B", "S2", 8)], "lines": list(lines)}

    whole = audit(**tables(line("L", "A", "B"), line("P", "A", "B", 6, 20)), breakers=[breaker("Q", "A", "L")])
    halves = [line("L", "A", "M", 4, 12), line("K", "M", "B", 6, 18), line("P", "A", "B", 6, 20)]
    split = audit(**tables(*halves), breakers=[breaker("Q", "A", "L")])
    curves = [result.finding("overcurrent_risk", "Q").details["curves"]["L"] for result in (whole, split)]
    assert curves[0][8] == pytest.approx([4, curves[1][-1][1]])


def test_a_transformer_bay_and_an_incomer_are_judged_on_their_worse_side():
    result = audit(**step_down("Yd11"), breakers=[breaker("QH", "A", "T"), breaker("QL", "B", "T")])
    assert duty(result, "QH")["fault_current_ka"] == pytest.approx(20)
    assert duty(result, "QL")["fault_current_ka"] == pytest.approx(
        result.finding("fault_levels", "B").metrics["ik3_max_ka"]
    )


def test_a_generator_breaker_carries_the_larger_of_the_two_infeeds():
    generator = {"id": "G", "bus": "A", "sn_mva": 500, "rated_kv": 110, "xdss_pu": 0.2, "cos_phi": 1, "r_ohm": 0}
    own_ka = E / (1.1 * 0.2 * 110**2 / 500) * (0.62 + 0.72 * math.exp(-0.32 * 5))  # μ, at five times its rated current
    for grid_ka in (5, 20):
        tables = {"buses": buses(110, "A"), "sources": [grid(ka=grid_ka, earthed=False)], "generators": [generator]}
        assert duty(audit(**tables, breakers=[breaker("Q", "A", "G")]), "Q")["fault_current_ka"] == pytest.approx(
            max(own_ka, grid_ka)
        )


def infeeds(**currents):
    return [grid(bus, f"S{bus}", ka) for bus, ka in currents.items()]


def test_a_coupler_carries_one_sides_infeed():
    result = audit(buses=buses(110, "A", "B"), sources=infeeds(A=20, B=7), breakers=[breaker("Q", "A", "B")])
    assert (duty(result, "Q")["fault_current_ka"], duty(result, "Q")["bus_fault_ka"]) == pytest.approx((20, 27))


def test_a_double_bus_follows_its_selectors():
    def selectors(bay, closed_to):
        return [{"id": f"D{bay}{bus}", "bus": bus, "to": bay, "closed": bus == closed_to} for bus in "AB"]

    result = audit(
        buses=buses(110, "A", "B", "X", "Y", "Z"),
        sources=infeeds(X=10, Y=6, Z=3),
        disconnectors=selectors("X", "A") + selectors("Y", "B") + selectors("Z", "A"),
        breakers=[breaker("QC", "A", "B"), breaker("QX", "X", "SX"), breaker("QZ", "Z", "SZ")],
    )
    assert [duty(result, name)["fault_current_ka"] for name in ("QC", "QX", "QZ")] == pytest.approx([13, 10, 16])


def test_in_a_ring_the_last_breaker_to_clear_carries_all_but_the_faulted_corners_infeed():
    ring = [breaker(f"Q{a}{b}", a, b) for a, b in ("AB", "BC", "CD", "DA")]
    result = audit(buses=buses(110, *"ABCD"), sources=infeeds(A=10, B=6, C=3, D=1), breakers=ring)
    assert [duty(result, b["id"])["fault_current_ka"] for b in ring] == pytest.approx([14, 17, 19, 19])


def test_breaker_and_a_half_protects_its_line():
    strings = ["MA", "AB", "BN", "MC", "CD", "DN"]
    result = audit(
        buses=buses(110, *"MNABCDF"),
        sources=infeeds(B=10, C=6, D=4),
        lines=[line("L", "A", "F", fault_rate_per_km_year=0.1)],
        breakers=[breaker(f"Q{a}{b}", a, b, 15) for a, b in strings],
    )
    assert duty(result, "QCD")["fault_current_ka"] == pytest.approx(16)
    for name in ("QMA", "QAB"):
        assert duty(result, name)["length_over_rating_km"] == pytest.approx(E / 15 - XS)
        assert "needs data for A" in gaps(result, "overcurrent_risk", name)


def test_a_line_with_no_impedance_still_gives_the_margin():
    bare = {"id": "L", "from_bus": "A", "to_bus": "B", "length_km": 10, "fault_rate_per_km_year": 0.1}
    tables = {"buses": buses(110, "A", "B"), "lines": [bare]}
    calculated = audit(**tables, sources=[grid()], breakers=[breaker("Q", "A", "L", 10)])
    given = audit(**tables, breakers=[{**breaker("Q", "A", "L", 10), "fault_current_near_ka": 20}])
    for result, lacks in ((calculated, "x_ohm_per_km"), (given, "fault_current_far_ka")):
        found = duty(result, "Q")
        assert (found["margin_percent"], found["total_risk"], found["length_over_rating_km"]) == (
            pytest.approx(-100),
            None,
            None,
        )
        assert "over-duty" in advice(result, "Q")
        assert lacks in gaps(result, "overcurrent_risk", "Q")


def test_splitting_a_line_does_not_change_the_risk():
    def risk(*lines):
        tables = {"buses": buses(110, *"ABC"), "sources": [grid()], "breakers": [breaker("Q", "A", "L", 12)]}
        found = duty(audit(**tables, lines=[{**own, "fault_rate_per_km_year": 0.1} for own in lines]), "Q")
        return found["length_over_rating_km"], found["wrecks_per_year"]

    halves = [{**line("L", "A", "B"), "length_km": 0.1}, {**line("K", "B", "C"), "length_km": 9.9}]
    assert risk(*halves) == pytest.approx(risk(line("L", "A", "C")))


def test_the_receiving_end_of_a_double_circuit_meets_more_once_the_sending_end_has_tripped():
    lines = [line("L1", "A", "B", 4, 12), line("L2", "A", "B", 4, 12)]
    result = audit(buses=buses(110, "A", "B"), sources=[grid()], lines=lines, breakers=[breaker("Q", "B", "L1", 8)])
    found = duty(result, "Q")
    assert (found["fault_current_ka"], found["far_end_open_ka"]) == pytest.approx((E / (XS + 2) / 2, E / (XS + 4)))
    assert advice(result, "Q") == {"over-duty-with-far-end-open"}


def test_an_open_coupler_has_no_risk_but_is_checked():
    result = audit(
        buses=buses(110, "A", "B"),
        sources=infeeds(A=20, B=7),
        breakers=[{**breaker("Q", "A", "B", 10), "closed": False}],
    )
    assert (duty(result, "Q")["if_closed_ka"], duty(result, "Q")["total_risk"]) == (pytest.approx(20), None)
    assert advice(result, "Q") == {"too-weak-to-close"}


def test_a_motor_with_no_data_does_not_hide_a_certain_over_duty():
    tables = {"buses": buses(110, "A", "B"), "sources": [grid()], "motors": [{"id": "M", "bus": "A"}]}
    assert "over-duty" in advice(audit(**tables, breakers=[breaker("Q", "A", "B", 10)]), "Q")
    assert not advice(audit(**tables, breakers=[breaker("Q", "A", "B", 21)]), "Q")
