"""Test sheets as laboratories lay them out. The invented readings are judged by hand against the norms' tables."""

from datetime import date

import pytest

import gridaudit

TYPES = {"T": "ТДН-16000/110", "Q": "ВВ/TEL-10-20/1000", "D": "РНДЗ-110", "B": "OPzS 300", "M": "СТД-1250-2"}


def audited(tmp_path, **sheets):
    register = ["Позначення;Тип;Введено в експлуатацію", *(f"{name}1;{own};2018" for name, own in TYPES.items())]
    for name, lines in {"equipment": register, **sheets}.items():
        (tmp_path / f"{name}.csv").write_text("\n".join(lines), "utf-8")
    return gridaudit.audit(gridaudit.load(tmp_path, as_of=date(2026, 12, 24)))


def priority(result, name):
    return next((own.priority for own in result.recommendations if own.subject == name), None)


@pytest.mark.parametrize(
    ("sheet", "heading", "row", "test", "value", "expected"),
    [
        (
            "АБ",
            "Номінальна ємність, А·год;Фактична ємність, А·год",
            "B1;300;60",
            "capacity_of_rating_percent",
            20,
            "critical",
        ),
        (
            "АБ",
            "Номінальна ємність, А·год;Фактична ємність, А·год",
            "B1;300;270",
            "capacity_of_rating_percent",
            90,
            None,
        ),
        ("TTR", "Nameplate ratio;Measured A", "T1;12;12.6", "ratio_deviation_percent", 5, "high"),
        ("TTR", "Nameplate ratio;Measured A", "T1;12;12.012", "ratio_deviation_percent", 0.1, None),
        ("Bushings", "Nameplate C1, pF;Measured C1, pF", "T1;400;424", "bushing_capacitance_change_percent", 6, "high"),
        ("Bushings", "Nameplate C1, pF;Measured C1, pF", "T1;400;416", "bushing_capacitance_change_percent", 4, None),
        ("Thermography", "Hot spot, °C;Reference phase, °C", "D1;55;22", "temperature_excess_k", 33, "high"),
        ("Thermography", "Phase A, °F;Phase B, °F;Phase C, °F", "D1;95;257;95", "joint_temperature_c", 125, "critical"),
        (
            "Тепловізор",
            "Струм навантаження, А;Ном. струм, А;t ф.А, °C;t ф.В, °C;t ф.С, °C",
            "D1;300;1000;24;40;24",
            "temperature_excess_k",
            16 * 25 / 9,
            "high",
        ),
        ("Winding R", "H1-H2, mΩ;H2-H3, mΩ;H3-H1, mΩ", "T1;800;880;801", "winding_spread_percent", 10, "high"),
        (
            "Tests",
            "Ductor R, µΩ;Ductor Y, µΩ;Ductor B, µΩ",
            "Q1;35;140;36",
            "contact_resistance_times_lowest",
            4,
            "high",
        ),
    ],
)
def test_a_reading_is_set_against_what_stands_beside_it(tmp_path, sheet, heading, row, test, value, expected):
    result = audited(tmp_path, **{sheet: [f"Date;Asset;{heading}", f"2026-09-15;{row}"]})
    assert result.finding("norms", row[:2], test).number("value") == pytest.approx(value)
    assert priority(result, row[:2]) == expected


@pytest.mark.parametrize(("load_percent", "expected"), [(29, "critical"), (30, None)])
def test_a_scan_at_light_load_clears_nothing(tmp_path, load_percent, expected):
    rows = ["Date;Asset;Load, %;Hot spot, °C", "2025-09-15;D1;80;135", f"2026-09-15;D1;{load_percent};25"]
    assert priority(audited(tmp_path, Thermography=rows), "D1") == expected


@pytest.mark.parametrize(("megohms", "expected"), [(5000, "high"), (5001, None)])
def test_absorption_means_nothing_on_very_dry_insulation(tmp_path, megohms, expected):
    rows = ["Дата;Обладнання;R60, МОм;Кабс", f"15.09.2026;T1;{megohms};1,05"]
    assert priority(audited(tmp_path, Ізоляція=rows), "T1") == expected


def test_a_dead_battery_is_not_simply_switched_off(tmp_path):
    rows = ["Дата;Батарея;Номінальна ємність, А·год;Фактична ємність, А·год", "15.09.2026;B1;300;60"]
    assert "temporary supply" in audited(tmp_path, АБ=rows).recommendations[0].reason


def test_words_in_place_of_a_reading_fail_the_test(tmp_path):
    rows = ["Дата;Вимикач;Час вимкнення, с", "15.09.2022;Q1;0,03", "15.09.2024;Q1;0,03", "15.09.2026;Q1;не вимкнувся"]
    assert priority(audited(tmp_path, Випробування=rows), "Q1") == "high"


def test_a_bad_bushing_buys_a_bushing(tmp_path):
    prices = ["Найменування робіт;Вартість, грн", "Капремонт трансформатора;3000000", "Заміна вводу 110 кВ;450000"]
    result = audited(tmp_path, Bushings=["Date;Asset;C1 PF, %", "2026-09-15;T1;9"], Ціни=prices)
    assert [work.option.cost for work in gridaudit.plan(result, 5e6, 1).work] == [450_000]
