import pytest

from gridaudit_plugins.switchgear.formulas import wear_exponent
from support import advice, audit


def breaker(**cells):
    return {
        "buses": [{"id": name, "kv": 110} for name in "AB"],
        "breakers": [{"id": "Q", "bus": "A", "to": "B", **cells}],
    }


def contacts(*rows):
    common = {"asset": "Q", "parameter": "contact_resistance_uohm"}
    return [{**common, "date": year, "position": pole, "value": value} for year, pole, value in rows]


def test_the_siprotec_manuals_example():
    ratings = {"rated_a": 2500, "rated_operations": 10_000, "breaking_current_ka": 50, "rated_fault_operations": 50}
    broken = [{"asset": "Q", "current_ka": ka, "count": count} for ka, count in ((2.5, 100), (50, 2), (10, 3))]
    found = audit(**breaker(**ratings), interruptions=broken).finding("switchgear", "Q")
    assert found.metrics["operations_left"] == pytest.approx(9465.17, abs=0.01)


def test_the_rer620_manuals_exponent():
    assert wear_exponent(0.63, 30_000, 16, 20) == pytest.approx(-2.2609, abs=1e-4)


@pytest.mark.parametrize(
    ("cells", "rules"),
    [
        ({"operations": 2100, "rated_operations": 2000}, {"endurance-used-up"}),
        ({"operations": 2100, "type": "МКП-110"}, {"typical-endurance-used-up"}),
        ({"operations": 600, "type": "МКП-110"}, set()),
    ],
)
def test_a_counter_against_its_endurance(cells, rules):
    assert advice(audit(**breaker(**cells))) == rules


@pytest.mark.parametrize(
    ("rows", "rules"),
    [
        ([(2025, "A", 40), (2025, "B", 48), (2025, "C", 70)], {"one-pole-worse"}),
        ([(2025, "A", 40), (2025, "B", 48), (2025, "C", 55)], set()),
        ([(2018, None, 900), (2025, None, 2600)], {"contacts-much-worse", "norm-failed"}),
        ([(2018, "A", 40), (2018, "B", 58), (2025, "A", 44), (2025, "B", 62)], set()),
    ],
)
def test_contact_resistance_against_other_poles_and_its_own_past(rows, rules):
    assert advice(audit(**breaker(), measurements=contacts(*rows))) == rules
