"""Files as owners keep them. Each is read rightly, or whatever is not read is named."""

import random
from datetime import date

import openpyxl
import pytest

import gridaudit
from support import run


def workbook(tmp_path, sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for title, cells in merged:
        book[title].merge_cells(cells)
    book.save(tmp_path / "site.xlsx")
    return tmp_path / "site.xlsx"


def readings(site):
    return {(row.asset, row.parameter, row.place(), row.date.year): row.value for row in site.tables["measurements"]}


def lab(tmp_path, *rows):
    return gridaudit.load(workbook(tmp_path, {"equipment": [["id", "kv"], ["T1", 110]], "measurements": rows}))


@pytest.fixture
def utility(tmp_path):
    register = [
        ["Реєстр силових трансформаторів"],
        [
            "№ з/п",
            "Підстанція",
            "Дисп. найменування",
            "Тип",
            "Напруга, кВ",
            "Рік введення",
            "Строк служби, років",
            "Вартість заміни, тис. грн",
            "Стан",
        ],
        list(range(1, 10)),
        ["Північний РЕМ"],
        [1, "Зарічна", "Т-1", "ТДТН-25000/110", "110/35/10", 1975, 25, 38000, "в роботі"],
        [2, "Зарічна", "Т-2", "ТДТН-25000/110", "110/35/10", "1978 р.", "25 років", 38000, "в роботі"],
        [3, "Лісова", "Т-1", "ТМН-6300/35", "35/10", 2005, 25, "9,5 млн", "в роботі"],
        [4, "Лісова", "Т-9", "ТМ-630/10", "10/0,4", 1968, 25, 400, "списано"],
        [None, None, "Разом", None, None, None, None, 85900],
    ]
    oil = [
        [
            "Підстанція",
            "Трансформатор",
            "Дата відбору",
            "Пробивна напруга, кВ",
            "Вологовміст, г/т",
            "Кислотне число",
            "№ протоколу",
        ],
        ["Зарічна", "Т-2", "12.05.2026", 63, 9, "0,02", 17],
        ["Лісова", "Т-9", "12.05.2006", 21, 44, "0,4", 18],
    ]
    gas = [
        ["Підстанція", "Трансформатор", "Дата відбору проби", "Вміст газів, % об.", None, None, None],
        [None, None, None, "Н2", "CH4", "Етилен", "Ацетилен (C2H2)"],
        ["Зарічна", "Т-1", 45789, "0,002", "0,001", "0,001", "0,0001"],
        ["Зарічна", "T-1", "12.05.2026", "0,07", "0,018", "0,029", "0,026"],
        ["Лісова", "Т-1", "12.05.2026", "0,001", "0,0005", "0,0004", 0],
    ]
    settings = [["setting", "value"], ["as_of", "2026-07-01"], ["currency", "грн"]]
    return workbook(
        tmp_path, {"settings": settings, "Реєстр": register, "Масло": oil, "ХАРГ": gas}, [("ХАРГ", "D1:G1")]
    )


def test_a_utilitys_workbook_needs_no_mapping(utility):
    site = gridaudit.load(utility)
    assert {name: (row.kv, row.replacement_cost) for name, row in site.assets.items()} == {
        "Зарічна/Т-1": (110, 38e6),
        "Т-2": (110, 38e6),
        "Лісова/Т-1": (35, 9.5e6),
    }
    found = readings(site)
    assert (found["Зарічна/Т-1", "c2h2_ppm", None, 2026], found["Зарічна/Т-1", "h2_ppm", None, 2025]) == (260, 20)
    assert (found["Т-2", "oil_acidity_mg_koh_g", None, 2026], len(found)) == (0.02, 15)
    first = gridaudit.audit(site).recommendations[0]
    assert (first.subject, first.priority) == ("Зарічна/Т-1", "critical")


def test_check_says_how_each_heading_was_understood(capsys, utility):
    status, printed = run(capsys, "check", utility)
    assert status == 0 and "Вартість заміни, тис. грн -> replacement_cost (by its wording, × 1,000" in printed
    assert "№ з/п -> not used" in printed and "retired: 1" in printed


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("Опір ізоляції обмоток, ГОм", 2.5, 2500),
        ("winding insulation resistance, MΩ", "2,5 ГОм", 2500),
        ("winding_resistance_mohm", "900 kΩ", 0.9),
        ("Acetylene (ppb)", 500, 0.5),
        ("Перехідний опір, мОм", 0.9, 900),
    ],
)
def test_units_are_converted(tmp_path, heading, cell, value):
    assert [*readings(lab(tmp_path, ["asset", "date", heading], ["T1", 2025, cell])).values()] == [value]


def test_milliohms_are_never_megohms(tmp_path):
    site = lab(tmp_path, ["asset", "date", "Winding resistance (mOhm)"], ["T1", 2025, 12.4])
    assert [key[1] for key in readings(site)] == ["winding_resistance_milliohm"] and "milliohms" in str(site.warnings)
    site = lab(
        tmp_path,
        ["asset", "date", "parameter", "value", "unit"],
        *(["T1", 2025, "winding_resistance_mohm", 2.5, unit] for unit in ("GΩ", "mΩ")),
    )
    assert [*readings(site).values()] == [2500] and "does not fit" in str(site.warnings[0])


@pytest.mark.parametrize(
    "rows",
    [
        [["asset", "date", "Contact resistance, µΩ", None], [None, None, "A", "B"], ["T1", 2025, 40, 70]],
        [["asset", "date", "Contact resistance A, µΩ", "Contact resistance B, µΩ"], ["T1", 2025, 40, 70]],
        [["asset", "date", "parameter", "A", "B"], ["T1", 2025, "contact_resistance_uohm", 40, 70]],
        [["asset", "date", "Phase", "contact_resistance_uohm"], ["T1", 2025, "A", 40], ["T1", 2025, "B", 70]],
    ],
)
def test_phases_have_their_own_histories(tmp_path, rows):
    assert {key[2]: value for key, value in readings(lab(tmp_path, *rows)).items()} == {"A": 40, "B": 70}


def test_a_test_report_with_dates_as_columns(tmp_path):
    site = lab(
        tmp_path,
        ["Обладнання", "Показник", "Од. вим.", date(2023, 5, 1), "01.05.2025"],
        ["T1", "Водень", "% об.", 0.001, 0.004],
        ["T1", "Пробивна напруга", "кВ", 60, 55],
    )
    assert {key[1::2]: value for key, value in readings(site).items()} == {
        ("h2_ppm", 2023): 10,
        ("h2_ppm", 2025): 40,
        ("oil_breakdown_kv", 2023): 60,
        ("oil_breakdown_kv", 2025): 55,
    }


def test_a_register_of_breakers_needs_no_buses_and_can_be_filtered(tmp_path):
    rows = [
        ["Інв. №", "Тип", "Рік введення", "Номінальний струм вимкнення, кА", "Філія"],
        ["1", "МКП-110", 1975, 18.4, "А"],
        ["2", "МКП-110", 1975, 20, "Б"],
    ]
    site = gridaudit.load(workbook(tmp_path, {"breakers": rows, "filters": [["heading", "keep"], ["Філія", "А"]]}))
    assert (list(site.assets), gridaudit.classify(site, site.assets["1"]).name) == (["1"], "oil_breaker")
    assert site.assets["1"].extra["breaking_current_ka"] == 18.4


def test_a_doubtful_heading_is_only_suggested_and_says_what_it_may_unlock(tmp_path):
    site = gridaudit.load(
        workbook(tmp_path, {"equipment": [["id", "commissioned", "Залишковий строк служби, років"], ["A", 1980, 3]]})
    )
    assert site.assets["A"].service_life_years is None
    assert "may be the service_life_years that “Age risk” lacks" in str(gridaudit.audit(site).warnings[-1])


def test_one_cause_is_one_message_in_the_users_words(tmp_path):
    rows = [["Позначення", "Введено в експлуатацію"], *([f"A{n}", "давно"] for n in range(300))]
    with pytest.raises(gridaudit.InputError) as raised:
        gridaudit.load(workbook(tmp_path, {"equipment": rows}))
    (problem,) = raised.value.problems
    assert "column Введено в експлуатацію" in str(problem) and "299 more rows: 3–301" in str(problem)


@pytest.mark.parametrize("seed", range(25))
def test_no_cell_is_lost_without_being_named(tmp_path, seed):
    rng, marks = random.Random(seed), iter(range(7001, 9000))
    headings = [
        "H2",
        "Метан, ppm",
        "Колір",
        "Gas>Max",
        "Gas<Max",
        "№ протоколу",
        "Лаборант",
        None,
        "Пробивна напруга, мОм",
    ]
    header = [
        rng.choice(["asset", "Трансформатор"]),
        rng.choice(["date", "Дата відбору"]),
        *rng.sample(headings, rng.randint(2, 7)),
    ]
    rows = [*([f"Title {next(marks)}"] for _ in range(rng.randint(0, 2))), header]
    for year in range(2000, 2000 + rng.randint(1, 8)):
        cells = [rng.choice([next(marks), next(marks), f"x{next(marks)}", None]) for _ in header[2:]]
        rows.append(
            rng.choice(
                [["T1", year, *cells]] * 4 + [["T7", year, *cells], [f"Caption {next(marks)}"], ["Разом", None, *cells]]
            )
        )
    site = lab(tmp_path, *rows)
    kept = " ".join(f"{row.value} {row.extra}" for row in site.tables["measurements"])
    unused = {usage.name for usage in site.usage if usage.kind == "column" and not usage.used_as}
    for number, row in enumerate(rows, start=1):
        for place, cell in enumerate(row if row is not header else ()):
            if cell is None or (len(row) > 1 and place < 2) or str(cell).lstrip("x") in kept:
                continue
            is_title = number <= rows.index(header) and any(usage.kind == "rows" for usage in site.usage)
            is_named = header[place] in unused or any(warning.column == str(place + 1) for warning in site.warnings)
            is_a_note = any(usage.kind == "rows" and number in spanned(usage.name) for usage in site.usage)
            assert is_title or is_named or is_a_note or any(number in rows_of(warning) for warning in site.warnings), (
                number,
                cell,
            )


def rows_of(warning):
    return {warning.origin.row, *spanned(str(warning).partition("more rows: ")[2].partition(".")[0])}


def spanned(listed):
    spans = [[int(end) for end in span.split("–")] for span in listed.split(", ") if span]
    return {row for span in spans for row in range(span[0], span[-1] + 1)}


def test_a_row_of_totals_that_adds_up_the_years_is_no_asset(tmp_path):
    rows = [["Інв. №", "Рік введення"], ["T1", 1978], ["T2", 1981], ["Total", 3959]]
    site = gridaudit.load(workbook(tmp_path, {"Реєстр": rows}))
    assert (list(site.assets), [warning.value for warning in site.warnings]) == (["T1", "T2"], ["Total"])


@pytest.mark.parametrize(
    ("gas_title", "price_title", "ppm", "cost"),
    [
        ("ХАРГ (у % об.) за 2025 рік", "Ціни, тис. грн", 160, 400_000),
        ("Навантаження 80 %", "Ціни на 2 млн кВт", 0.016, 400),
    ],
)
def test_a_unit_in_the_title_counts_for_the_columns_that_have_none(tmp_path, gas_title, price_title, ppm, cost):
    sheets = {
        "Реєстр": [["Інв. №", "Рік введення"], ["T1", 1978]],
        "ХАРГ": [[gas_title], ["Інв. №", "Дата", "C2H2", "H2, ppm"], ["T1", date(2025, 5, 5), 0.016, 30]],
        "Ціни": [[price_title], ["Інв. №", "Вид робіт", "Вартість"], ["T1", "Ремонт", 400]],
    }
    site = gridaudit.load(workbook(tmp_path, sheets))
    assert {row.parameter: row.value for row in site.tables["measurements"]} == {"c2h2_ppm": ppm, "h2_ppm": 30}
    assert (site.tables["prices"][0].cost, len(site.warnings)) == (cost, 2 * (ppm == 160))
