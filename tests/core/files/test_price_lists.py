"""Price lists as owners keep them. All are invented."""

import csv

import pytest

import gridaudit
from gridaudit.site.prices import price_list, terms_of
from support import ROOT

REGISTER = [
    ["id", "name", "type", "kv", "Довжина, м"],
    ["T1", "Трансформатор", "ТМ-630/10", 10, ""],
    ["T2", "Трансформатор", "ТМН-4000/35", 35, ""],
    ["Q1", "Вимикач", "ВМП-10-630-20", 10, ""],
    ["Q2", "Вимикач", "ВВ/TEL-10-20/1000", 10, ""],
    ["K1", "Кабель", "ААБ-10 3х50", 10, 400],
    ["M1", "Двигун", "А4-400", 6, ""],
]


def load(tmp_path, rows):
    for name, table in (("equipment", REGISTER), ("Розцінки", rows)):
        with (tmp_path / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";").writerows(table)
    return gridaudit.load(tmp_path)


def costs(site):
    found = (
        (name, work, price_list(site).rows(work, own)) for name, own in site.assets.items() for work in site.work_kinds
    )
    return {(name, work): rows[0].cost for name, work, rows in found if rows}


def test_a_column_for_each_kind_of_work_in_thousands(tmp_path):
    site = load(
        tmp_path,
        [
            ["Ціни на 2027 р., тис. грн"],
            ["Тип обладнання", "Од. вим.", "Вартість нового", "Монтаж", "Капремонт"],
            ["ВМП-10", "шт", 260, 45, 38],
            ["ТМ-630/10", "шт", 720, 90, 130],
            ["ТМ-63", "шт", 99, 9, 9],
            ["ААБ-10", "м", "1,3", "0,9", ""],
        ],
    )
    assert costs(site) == {
        ("Q1", "replace"): 305_000,
        ("Q1", "overhaul"): 38_000,
        ("T1", "replace"): 810_000,
        ("T1", "overhaul"): 130_000,
        ("K1", "replace"): 400 * 2200,
    }
    assert (site.currency, site.assets["Q1"].replacement_cost) == ("UAH", 305_000)
    [cable] = price_list(site).rows("replace", site.assets["K1"])
    assert str(terms_of(cable)["priced_by"]) == "Розцінки.csv, row 6: 400 × (1,300 + 900)"


def test_the_work_in_words(tmp_path):
    site = load(
        tmp_path,
        [
            ["Найменування робіт", "Од. вим.", "Ціна, грн", "Термін"],
            ["Капремонт трансформатора 630–1000 кВА", "шт.", 185_000, "20 днів"],
            ["Заміна трансформатора ТМН-4000/35 на новий", "шт.", 6_350_000, "5–6 міс."],
            ["Заміна вводу трансформатора 35 кВ", "шт.", 40_000, ""],
            ["Заміна масляного вимикача 10 кВ на вакуумний", "компл.", 285_000, ""],
            ["Заміна підшипників двигуна 6 кВ", "шт.", 78_000, ""],
            ["Заміна кабелю 10 кВ у траншеї", "км", 1_350_000, ""],
            ["Сушіння масла трансформатора", "т", 17_000, ""],
        ],
    )
    assert costs(site) == {
        ("T1", "overhaul"): 185_000,
        ("T2", "replace"): 6_350_000,
        ("T2", "bushing_replacement"): 40_000,
        ("Q1", "replace"): 285_000,
        ("M1", "bearing_repair"): 78_000,
        ("K1", "replace"): 540_000,
    }
    assert price_list(site).rows("replace", site.assets["T2"])[0].lead_months == 6


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ("11kV VCB - replace (retrofit truck)", {("Q2", "replace")}),
        ("Replace transformer 500-1250 kVA incl. LV tails", {("T1", "replace")}),
        ("Replace transformer 100 kVA", set()),
        ("Replace transformer breather", set()),
        ("Repair of transformer cooling fan", set()),
        ("Dismantling of breaker for replacement", set()),
        ("LV motor - overhaul", set()),
        ("11kV cable fault location and joint", {("K1", "repair")}),
    ],
)
def test_a_description_prices_only_what_it_fits(tmp_path, description, expected):
    rows = [["Item", "Price, £"], [description, 1000], ["Replace battery", 10], ["Replace surge arresters", 20]]
    assert costs(load(tmp_path, rows)).keys() == expected


@pytest.mark.parametrize(
    ("heads", "cells", "words"),
    [
        (["Price 2015, £", "Price 2026, £"], [90, 390], ""),
        (["Qty", "Total, £"], [2, 780], ""),
        (["Price, £", "Note"], [130, "x"], " (one pole)"),
    ],
)
def test_the_price_is_of_one_whole_unit_today(tmp_path, heads, cells, words):
    rows = [
        ["Item", *heads],
        *([name + words, *cells] for name in ("Overhaul breaker", "Overhaul motor", "Repair cable")),
    ]
    assert costs(load(tmp_path, rows))["Q1", "overhaul"] == 390


def test_a_family_is_priced_and_a_price_that_matches_nothing_only_warns(tmp_path):
    site = gridaudit.load(ROOT / "tests/faults/programme/price-for-type-family-refused")
    assert (site.assets["В-5"].replacement_cost, site.warnings) == (305_000, ())
    other = load(
        tmp_path,
        [["Тип", "Робота", "Вартість"], ["ВМП-10", "ремонт", 4], ["ВМГ-133", "ремонт", 5], ["ТМ-630", "ремонт", 6]],
    )
    assert any("No asset has this type" in str(own) for own in other.warnings)
