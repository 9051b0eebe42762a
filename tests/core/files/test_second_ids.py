"""An owner's workbook, whose sheets name assets by inventory number while the register also has dispatch names."""

from openpyxl import Workbook

import gridaudit

REGISTER = [
    ["Інв. №", "Диспетчерське найменування", "Тип", "Рік введення", "Вартість заміни, тис. грн"],
    [101, "В-1", "ВВ/TEL-10", 2014, 350],
    [102, "В-2", "ВВ/TEL-10", 2014, 350],
]


def audited(tmp_path, number, **more):
    book = Workbook()
    book.remove(book.active)
    defects = [
        ["Інв. №", "Дата виявлення", "Опис дефекту", "Категорія"],
        [number, "02.11.2025", "Тріщина", "аварійний"],
    ]
    for name, rows in {"Реєстр": REGISTER, "Журнал дефектів": defects, **more}.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "site.xlsx")
    return gridaudit.audit(gridaudit.load(tmp_path / "site.xlsx"))


def test_a_defect_is_matched_by_the_inventory_number(tmp_path):
    result = audited(tmp_path, 102)
    assert [(item.subject, item.priority) for item in result.recommendations] == [("В-2", "critical")]
    assert gridaudit.classify(result.site, result.site.assets["В-2"]).name == "vacuum_breaker"


def test_a_defect_that_matches_nothing_is_an_alarm_on_the_summary(tmp_path):
    audited(tmp_path, 999).write(tmp_path / "out", ["html"])
    assert '<p class="alarm">Some tests or defects name no asset' in (tmp_path / "out/report.html").read_text("utf-8")


def test_a_repair_is_priced_in_the_owners_words(tmp_path):
    prices = [["Інв. №", "Вид робіт", "Вартість, тис. грн"], [102, "Відремонтувати", 40], [101, "Фарбування", 1]]
    result = audited(tmp_path, 102, Ціни=prices)
    assert [(work.option.subject, work.option.cost, work.year) for work in gridaudit.plan(result, 1e6, 3).work] == [
        ("В-2", 40_000, 1)
    ]
    assert [warning.value for warning in result.warnings if warning.column == "work"] == ["Фарбування"]


def test_with_no_repair_price_the_plan_asks_for_one_and_a_pinned_replacement_comes_in_time(tmp_path):
    (shortfall,) = gridaudit.plan(audited(tmp_path, 102), 1e6, 3).shortfalls
    assert "pin the replacement" in str(shortfall.why)
    made = gridaudit.plan(audited(tmp_path, 102, plan_decisions=[["decision", "asset"], ["pin", "В-2"]]), 1e6, 3)
    assert ([(work.option.cost, work.year) for work in made.work], made.shortfalls) == ([(350_000, 1)], [])
