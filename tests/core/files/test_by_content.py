"""Owners' folders, read with no mapping. All of the data is invented."""

from datetime import date

import openpyxl
import pytest

import gridaudit
from gridaudit.files.values.limits import Allowed, read_limit
from gridaudit.files.values.verdicts import read_verdict
from gridaudit.files.writers.document import site_document

DAY, EARLIER = date(2026, 5, 20), date(2024, 5, 20)
REGISTER = [
    ["Поз.", "Найменування", "Uном, кВ", "Рік введення"],
    ["Т-1", "Трансформатор", 10, 1985],
    ["Т-2", "Трансформатор", 10, 2010],
    ["Д-1", "Електродвигун", 6, 2001],
    ["Д-2", "Електродвигун", 0.4, 2015],
]


def folder(path, file="books.xlsx", **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    (path / file).parent.mkdir(exist_ok=True)
    book.save(path / file)
    return path


def audited(path, **sheets):
    return gridaudit.audit(gridaudit.load(folder(path, **sheets) if sheets else path, as_of=date(2026, 12, 24)))


def urgent(result):
    return {
        item.subject: item.priority
        for item in reversed(result.recommendations)
        if item.priority in ("critical", "high")
    }


def tested(path, *rows):
    return audited(path, Перелік=REGISTER, Аркуш2=rows)


tested.__test__ = False


def test_headings_in_a_language_that_we_have_no_words_for(tmp_path):
    result = audited(
        tmp_path,
        Munka1=[
            ["Villamos berendezések"],
            [],
            ["Sorsz.", "Jel", "Gyártmány", "Üzembe"],
            *([n, f"TR{n}", "Ganz", 1970 + 9 * n] for n in (1, 2, 3)),
        ],
        Munka2=[
            ["Mikor", "Hol", "Érték", "Határ"],
            *([day, f"TR{n}", value, "≤ 0,5"] for day in (EARLIER, DAY) for n, value in ((1, 0.3), (2, 0.9))),
        ],
        Munka3=[
            ["Hol", "Mikor", "Mi történt", "Kész"],
            ["TR1", EARLIER, "Laza csavar a fedélen", DAY],
            ["TR3", DAY, "Olaj folyik a tartályból", None],
            ["TR2", EARLIER, "Hiányzó tábla az ajtón", DAY],
        ],
    )
    assert {name: own.commissioned.year for name, own in result.site.assets.items()} == {
        "TR1": 1979,
        "TR2": 1988,
        "TR3": 1997,
    }
    assert urgent(result) == {"TR2": "high", "TR3": "high"}


def test_lab_sheets_with_no_register_are_a_site(tmp_path):
    rows = [
        ["Коли", "Що", "H2", "CH4", "C2H6", "C2H4", "C2H2"],
        [EARLIER, "АТ-1", 25, 8, 5, 6, 1],
        [DAY, "АТ-1", 210, 45, 12, 70, 64],
    ]
    assert urgent(audited(tmp_path, Лист1=rows)) == {"АТ-1": "critical"}


def test_a_sheet_called_cables_may_hold_tests(tmp_path):
    rows = [["Tag", "Date", "Leakage (µA)", "Max allowed"], ["Т-1", DAY, 880, 500], ["Т-2", DAY, 60, 500]]
    assert urgent(audited(tmp_path, Перелік=REGISTER, Cables=rows)) == {"Т-1": "high"}


def test_a_sheet_for_each_substation(tmp_path):
    header = ["Дисп. назва", "Тип", "Рік введення"]
    result = audited(
        tmp_path,
        Лісова=[header, ["Т-1", "ТМ-630/10", 1975], ["Т-2", "ТМ-630/10", 1978]],
        Зарічна=[header, ["Т-1", "ТМ-400/10", 2001], ["Т-2", "ТМ-400/10", 2002]],
        Масло=[
            ["Тр-р", "Дата", "Кольор, од.", "Висновок"],
            ["ПС 35/10 Лісова"],
            ["Т-1", DAY, 2, "норма"],
            ["ПС «Зарічна»"],
            ["Т-1", DAY, 7, "не відп."],
        ],
    )
    assert (len(result.site.assets), urgent(result)) == (4, {"Зарічна/Т-1": "high"})


def test_an_old_copy_of_the_register_adds_nothing(tmp_path):
    result = audited(tmp_path, Перелік=REGISTER, Торік=REGISTER[:-1])
    assert len(result.site.assets) == 4 and "already has" in str(result.warnings)


@pytest.mark.parametrize(
    ("limit", "passes", "fails"),
    [
        (["Норма, не більше", 0.5], 0.5, 0.51),
        (["Max allowed", 60], 60, 61),
        (["Норма", "не менше 300"], 300, 299),
        (["Діапазон", "450-620"], 450, 449),
        (["Діапазон", "450–620"], 620, 621),
        (["Допуск", "±2"], -2, 2.1),
        (["Spec", "≥1 GΩ"], 1000, 999),
    ],
)
def test_a_limit_on_both_sides(tmp_path, limit, passes, fails):
    heading = "X, MΩ" if "GΩ" in str(limit[1]) else "X"
    result = tested(
        tmp_path, ["Дата", "Об’єкт", heading, limit[0]], [DAY, "Т-1", passes, limit[1]], [DAY, "Т-2", fails, limit[1]]
    )
    assert urgent(result) == {"Т-2": "high"}


@pytest.mark.parametrize(("heading", "good", "bad"), [("R, Ом", 3, 9), ("Rіз, МОм", 9, 3), ("Кабс", 9, 3)])
def test_a_bare_limit_takes_its_side_from_the_quantity(tmp_path, heading, good, bad):
    result = tested(tmp_path, ["Дата", "Об’єкт", heading, "Норма"], [DAY, "Т-1", good, 4], [DAY, "Т-2", bad, 4])
    assert urgent(result) == {"Т-2": "high"}


def test_a_limit_of_unknown_side_is_reported_and_not_guessed(tmp_path):
    result = tested(tmp_path, ["Дата", "Об’єкт", "Q", "Норма"], [DAY, "Т-1", 3, 4], [DAY, "Т-2", 9, 4])
    assert not urgent(result) and "least or the most" in str(result.warnings)


def test_a_measured_maximum_is_no_limit(tmp_path):
    rows = [
        [day, name, now, most]
        for day, name, now, most in ((EARLIER, "Т-1", 90, 80), (DAY, "Т-1", 95, 85), (DAY, "Т-2", 70, 66))
    ]
    assert not urgent(tested(tmp_path, ["Дата", "Об’єкт", "I, А", "Imax, А"], *rows))


@pytest.mark.parametrize("cell", ["45/47/120", "45; 47; 120", "45\n47\n120", "A: 45, B: 47, C: 120", "45 / 47 / 120*"])
def test_phases_in_one_cell(tmp_path, cell):
    result = tested(
        tmp_path, ["Дата", "Об’єкт", "R, мкОм", "Норма"], [DAY, "Т-1", "40/41/40", 55], [DAY, "Т-2", cell, 55]
    )
    metrics = result.finding("routine_tests", "Т-2", "books").metrics
    assert (urgent(result), metrics["value"], metrics["at_position"]) == ({"Т-2": "high"}, 120, ", C")


def test_a_footnote_gives_each_kind_of_equipment_its_own_limit(tmp_path):
    note = "Норма: тр-ри до 10 кВ – R60 не менше 300 МОм; двигуни 6 кВ – не менше 40 МОм; "
    note += "двигуни 0,4 кВ – не менше 1 МОм; асиметрія не більше 2."
    values = {"Т-1": 310, "Т-2": 290, "Д-1": 39, "Д-2": 5}
    result = tested(
        tmp_path,
        ["Дата", "Об’єкт", "R15, МОм", "R60, МОм"],
        *([DAY, name, 0.7 * own, own] for name, own in values.items()),
        [],
        [note],
    )
    assert urgent(result).keys() == {"Т-2", "Д-1"}
    assert [result.finding("routine_tests", name, "books").metrics["limit"] for name in values] == [300, 300, 40, 1]


def test_a_scale_in_the_title_and_years_as_columns(tmp_path):
    result = tested(
        tmp_path,
        ["Vibration, mm/s: up to 4.5 good, over 7.1 not allowed"],
        ["Machine", 2024, 2025, 2026],
        ["Д-1", 2.3, 5.9, 7.2],
        ["Д-2", 9.0, 2.0, 7.1],
    )
    assert urgent(result) == {"Д-1": "high"}


@pytest.mark.parametrize("days", [("2025 р.", "2026 р."), ("07.2025", "07.2026"), ("Sep 2025", "Sep-26")])
def test_years_as_columns_under_one_heading_beside_the_last_date(tmp_path, days):
    result = tested(
        tmp_path,
        ["Пристрій", "Норма, Ом", "Опір, Ом", None, "Дата ост. вимір."],
        [None, None, *days],
        ["Т-1", "≤ 4", 9.0, 3.9, DAY],
        ["Т-2", "≤ 4", 3.7, 23.5, DAY],
    )
    assert urgent(result) == {"Т-2": "high"}


def test_a_phase_letter_under_a_unit_is_no_ampere(tmp_path):
    result = tested(
        tmp_path,
        ["Лінія", "Дата", "Струм витоку, мкА"],
        [None, None, "А", "В", "С"],
        ["Т-1", DAY, 199, 40, 41],
        ["Т-2", DAY, 201, 40, 41],
        ["Д-1", DAY, 40, 40, 41],
        [],
        ["Допустимий струм витоку 200 мкА."],
    )
    assert urgent(result) == {"Т-2": "high"}
    assert result.finding("routine_tests", "Т-2", "books").metrics["limit"] == 200


@pytest.mark.parametrize(("later_mohm", "flagged"), [(2000, set()), (0.2, {"Д-1"})])
def test_a_failure_in_the_remarks_stands_until_the_readings_recover(tmp_path, later_mohm, flagged):
    result = tested(
        tmp_path,
        ["Plant", "Date", "IR to earth (MΩ)", None, "Notes"],
        [None, None, "1 min", "10 min"],
        ["Д-1", EARLIER, 0.1, 0.1, "FAIL - down to earth"],
        ["Д-1", DAY, later_mohm, later_mohm],
        ["Д-2", DAY, 900, 2100],
    )
    assert urgent(result).keys() == flagged


def test_a_defect_is_graver_than_its_grade_only_in_the_plainest_words(tmp_path):
    result = tested(
        tmp_path,
        ["Defect book. Pri 1 = now, 2 = plan in, 3 = when convenient"],
        ["Raised", "Plant", "Defect", "Pri", "Date cleared"],
        [DAY, "Д-1", "Will not start on test", 2],
        [DAY, "Д-2", "Oil leak at the sight glass", 2],
        [EARLIER, "Т-1", "Smoke from the cable box", 1, "9.7.24"],
    )
    assert urgent(result) == {"Д-1": "high"}


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Grid transformer No.2, ONAN, OLTC", "transformer"),
        ("Трансформатор з РПН", "transformer"),
        ("Transformer T1 OLTC", "tap_changer"),
        ("РПН трансформатора Т-1", "tap_changer"),
        ("Mill motor cable", "cable"),
        ("Cable to mill motor", "cable"),
        ("Кабель живлення двигуна", "cable"),
        ("Вимикач трансформатора", "breaker"),
        ("Трансформатор масляний", "transformer"),
        ("Surge arresters at transformer 2", "arrester"),
        ("Дизель-генератор", "diesel_set"),
    ],
)
def test_a_description_names_the_thing_and_not_what_it_has_or_serves(tmp_path, name, kind):
    site = gridaudit.load(folder(tmp_path, equipment=[["id", "name"], ["X", name]]))
    assert gridaudit.classify(site, site.assets["X"]).name == kind


def test_a_long_sheet_with_a_row_for_each_quantity(tmp_path):
    result = tested(
        tmp_path,
        ["Asset", "Date", "Test", "Reading", "Units", "Limit", "Result"],
        ["Т-1", DAY, "Earth resistance", 0.4, "Ω", "<1", "PASS"],
        ["Т-1", DAY, "Trip test", None, None, None, "FAIL"],
        ["Т-2", DAY, "Earth resistance", 2.4, "Ω", "<1", "PASS"],
        ["Д-1", DAY, "Trip test", None, None, None, "Pass"],
    )
    assert {(own.subject, own.rule) for own in result.recommendations if own.priority == "high"} == {
        ("Т-1", "test-failed"),
        ("Т-2", "test-passed-past-limit"),
    }


def test_two_tables_on_one_sheet(tmp_path):
    result = tested(
        tmp_path,
        ["Заземлення, 20.05.2026"],
        ["Об’єкт", "R, Ом", "Норма, Ом"],
        ["Т-1", 9, 4],
        ["Т-2", 2, 4],
        [],
        ["Вібрація, 21.05.2026"],
        ["Агрегат", "V, мм/с", "Оцінка"],
        ["Д-1", 12, "аварійна"],
        ["Д-2", 2, "добра"],
    )
    assert urgent(result) == {"Т-1": "high", "Д-1": "critical"}


@pytest.mark.parametrize(
    ("later", "advice"),
    [
        (["ф.А", "норма"], None),
        ([None, "норма"], None),
        (["ф.В", "норма"], "failed-test-not-repeated"),
        (["ф.А", "див. акт"], "test-failed"),
    ],
)
def test_only_a_pass_at_the_same_place_clears_a_failure(tmp_path, later, advice):
    result = tested(
        tmp_path,
        ["Дата", "Об’єкт", "Фаза", "Висновок"],
        [EARLIER, "Т-2", "ф.А", "не відп."],
        [DAY, "Т-2", *later],
        [DAY, "Т-1", "ф.А", "норма"],
    )
    assert next((own.rule for own in result.recommendations if own.subject == "Т-2"), None) == advice


@pytest.mark.parametrize(
    ("words", "grade"),
    [
        *(
            (own, "pass")
            for own in (
                "норма",
                "відп.",
                "витримав",
                "PASS",
                "Satisfactory",
                "дефектів не виявлено",
                "No action required",
                "норма після ремонту",
                "не перевищує норму",
                "б/з",
            )
        ),
        *(
            (own, "fail")
            for own in (
                "не відп.",
                "FAIL",
                "незадовільно",
                "замінити",
                "витримав, струм росте",
                "перевищує норму",
                "Unsatisfactory",
                "after repair: failed",
                "не годен",
            )
        ),
        *((own, "emergency") for own in ("аварійний дефект", "Critical", "Remove from service")),
        *((own, "watch") for own in ("поч. ступінь", "Pass - monitor", "Minor defect")),
        *((own, None) for own in ("після сушіння", "див. акт")),
    ],
)
def test_verdicts(words, grade):
    assert read_verdict(words) == grade


@pytest.mark.parametrize("cell", ["≤ 1,3 від заводського", "40/35", "see manual", "не більше 120 % of factory value"])
def test_what_is_no_plain_limit(cell):
    assert read_limit(cell) is None and read_limit("не більше 1,3") == Allowed(most=1.3)


@pytest.mark.parametrize(
    ("defect", "planned", "priority"),
    [
        ("Облущення фарби бака", None, "low"),
        ("Тріщина ізолятора", "при ППР", "high"),
        ("Облущення фарби і теча масла", None, "high"),
        ("Не вимикається від захисту", None, "critical"),
        ("Тугий хід привода", "при ППР", "medium"),
        ("Тугий хід привода", None, "high"),
    ],
)
def test_a_defect_with_no_severity(tmp_path, defect, planned, priority):
    rows = [["Дата", "Обладнання", "Зміст дефекту", "Термін усунення"], [DAY, "Т-2", defect, planned]]
    (advice,) = audited(tmp_path, Перелік=REGISTER, Журнал=rows).recommendations
    assert (advice.priority, "inferred from its words" in advice.reason) == (
        priority,
        (defect, planned) != ("Тугий хід привода", None),
    )


def test_a_rating_with_its_unit_in_the_cell_or_the_next_column(tmp_path):
    site = audited(
        tmp_path,
        Register=[
            ["Tag", "Year", "Rating", "Unit"],
            ["T1", 1990, 630, "kVA"],
            ["T2", 1991, "2.5 MVA", None],
            ["M1", 1992, 250, "kW"],
        ],
    ).site
    assert [own.extra.get("sn_mva") or own.extra["rated_mw"] for own in site.assets.values()] == [0.63, 2.5, 0.25]


def test_one_bad_sheet_file_or_row_never_stops_the_rest(tmp_path):
    (tmp_path / "Протоколи.xlsx").write_bytes(b"PK\x03\x04 cut short")
    register = [*REGISTER, ["Т-9", "Трансформатор", "десять", 2099]]
    result = audited(tmp_path, Перелік=register, Масло=[["Дата", "Кисл. число"], [DAY, 0.9], [EARLIER, 0.1]])
    assert len(result.site.assets) == 5 and result.site.assets["Т-9"].commissioned is None
    assert [name in " ".join(str(own.text) for own in result.alarms) for name in ("Протоколи.xlsx", "Масло")] == [
        True
    ] * 2


def test_a_subfolder_is_read_and_an_archive_is_named(tmp_path):
    rows = [["Дата", "Об’єкт", "X", "Висновок"], [DAY, "Т-1", 1, "не відп."]]
    folder(tmp_path, "Протоколи/2026.xlsx", Аркуш1=rows)
    folder(tmp_path, "Архів/2010.xlsx", Аркуш1=[rows[0], [EARLIER, "Т-2", 1, "не відп."]])
    result = audited(tmp_path, Перелік=REGISTER)
    assert urgent(result) == {"Т-1": "high"} and "Архів/2010.xlsx" in str(result.warnings) and not result.alarms


def test_a_table_beside_a_site_file_is_an_alarm(tmp_path):
    (tmp_path / "site.yaml").write_text("equipment: [{id: T1}]")
    (tmp_path / "gases.csv").write_text("id,Date,Acetylene\nT1,2026-06-02,64\n")
    assert "gases.csv" in str(audited(tmp_path).alarms[0].text)


def test_a_sheet_can_be_set_aside(tmp_path):
    rows = [["Дата", "Об’єкт", "X", "Висновок"], [DAY, "Т-1", 1, "не відп."]]
    result = audited(tmp_path, Перелік=REGISTER, Чернетка=rows, headings=[["table", "heading"], ["ignore", "Чернетка"]])
    assert not urgent(result)


def test_a_limit_that_matches_nothing_is_reported(tmp_path):
    rows = [["Дата", "Об’єкт", "Rвим, Ом"], [DAY, "Т-1", 9]]
    result = audited(tmp_path, Перелік=REGISTER, Аркуш2=rows, limits=[["parameter", "limit"], ["Rвимір, Ом", 4]])
    assert "matches no reading. Did you mean 'Rвим, Ом'" in " ".join(map(str, result.warnings))


def test_a_plugins_parameter_is_read_by_its_own_unit_and_words(tmp_path):
    joint = gridaudit.Parameter("joint", "joint's current", unit="mA", words=["Stray current"])
    added = gridaudit.Parameter("top_up", "top-up", unit="litres", words=["Oil added"])
    rows = [["Date", "Unit", "Stray current, µA", "Oil added, litres"], [DAY, "Т-1", 500, "3 litres"]]
    site = gridaudit.load(
        folder(tmp_path, Перелік=REGISTER, Аркуш2=rows), plugins=[gridaudit.Plugin(models=[joint, added])]
    )
    assert {row.parameter: row.value for row in site.tables["measurements"]} == {"joint": 0.5, "top_up": 3}


def test_limits_and_verdicts_survive_conversion(tmp_path):
    first = tested(
        tmp_path,
        ["Дата", "Об’єкт", "R, Ом", "Норма", "Висновок"],
        [DAY, "Т-1", 9, 4, "не відп."],
        [DAY, "Т-2", 1, 4, "норма"],
    )
    second = gridaudit.audit(gridaudit.load(site_document(first.site)))
    assert [own.reason for own in second.recommendations] == [own.reason for own in first.recommendations] != []


def test_a_pumping_station_with_supplies_in_its_register_and_a_list_of_staff(tmp_path):
    result = audited(
        tmp_path,
        Облік=[
            ["Дисп. назва", "Найменування", "Тип", "Рік введення", "Живиться від"],
            ["В-1", "Вимикач ввідний", "ВМП-10-630-20", 2004, "Ввід 1"],
            ["КЛ-1", "Кабельна лінія", "ААБл-10 3х95", 2004, "В-1"],
            ["Т-1", "Трансформатор", "ТМ-400/10", 2004, "КЛ-1"],
            ["Щ-1", "Щит 0,4 кВ", "ЩО-70", 2004, "Т-1"],
            ["Н-1", "Електродвигун 250 кВт", "АИР355", 2004, "Щ-1"],
        ],
        Фідери=[["Фідер", "Звідки", "Споживач", "Навантаження, кВт"], ["Ф-1", "Щ-1", "Насоси", 520]],
        Телефони=[["ПІБ", "Посада"], ["Черговий", "черговий"], ["Майстер", "майстер"]],
        Дефекти=[["Дата", "Обладнання", "Що виявлено", "Хто виявив"], [DAY, "В-1", "Не вимкнувся при КЗ", "Майстер"]],
        Тепловізор=[["Обладнання", "Дата", "Температура, °C", "Температура повітря, °C"], ["Щ-1", DAY, 128, 18]],
    )
    assert result.finding("loading", "Т-1").number("loading_percent") == pytest.approx(100 * 520 / 0.9 / 400, rel=0.08)
    assert "Майстер" not in result.site.assets
    assert {own.subject for own in result.recommendations if own.priority == "critical"} == {"В-1", "Т-1", "Щ-1"}


@pytest.mark.parametrize(
    ("headings", "cell", "note"),
    [
        (["Запас, %"], [], "Бракувальний запас – нижче 80 %."),
        (["Запас, %"], [], "Норма: запас не нижче 80 %."),
        (["Запас, %"], [], "Бракувальна норма: запас не менше 80 %."),
        (["Запас, %"], [], "Запас нижче 80 % – брак."),
        (["Reserve, %"], [], "Reject if the reserve is below 80 %."),
        (["Reserve, %"], [], "Rejection criteria: reserve < 80 %."),
        (["Reserve, %"], [], "Replace when below 80 %."),
        (["Запас, % (брак < 80)"], [], None),
        (["Reserve, %", "Reject below, %"], [80], None),
        (["Запас, %", "Бракувальне значення"], ["< 80"], None),
    ],
)
def test_a_limit_may_say_what_is_rejected(tmp_path, headings, cell, note):
    rows = [[DAY, name, value, *cell] for name, value in {"Т-1": 97, "Т-2": 79, "Д-1": 80}.items()]
    assert urgent(tested(tmp_path, ["Дата", "Об’єкт", *headings], *rows, [], [note])).keys() == {"Т-2"}


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("has_captions", [False, True])
@pytest.mark.parametrize("is_named", [False, True])
def test_a_record_with_two_years_is_no_header(tmp_path, kind, has_captions, is_named):
    rows = [["Tag", *["Equipment"] * is_named, "Installed", "Overhauled"]]
    for number in range(12):
        rows += [[], [f"Works substation number {number // 4}"]] if has_captions and number in (4, 8) else []
        rows.append([f"T{number}", *["Power transformer"] * is_named, 1970 + number, 2000 + number])
    if kind == "csv":
        (tmp_path / "plant.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    else:
        folder(tmp_path, Plant=rows)
    years = {name: asset.commissioned.year for name, asset in gridaudit.load(tmp_path).assets.items()}
    assert years == {f"T{number}": 1970 + number for number in range(12)}


def test_readings_at_a_meters_full_scale_stay_under_their_years(tmp_path):
    motors = [[f"Д-{number}", "Електродвигун", 6, 2001] for number in range(12)]
    rows = [[name, *([2000] * 3 if number < 8 else [900, 300, 40])] for number, (name, *_) in enumerate(motors)]
    sheet = [["Опір ізоляції, МОм"], ["Поз.", 2024, 2025, 2026], *rows]
    site = audited(tmp_path, Перелік=[REGISTER[0], *motors], Аркуш2=sheet).site
    assert {(row.asset, row.date.year): row.value for row in site.rows(gridaudit.Measurement)} == {
        (name, 2024 + place): value for name, *values in rows for place, value in enumerate(values)
    }


def test_an_exported_sheet_goes_by_its_own_name_and_not_by_its_workbooks(tmp_path):
    rows = ["Кабельні лінії 10 кВ", "", "Дисп. найменування;Від;До;Марка;L, м;Рік прокл."]
    rows += [f"КЛ Ф-{number};ГПП;ТП-{number};ААБл-10 3х95;310;199{number}" for number in range(1, 5)]
    (tmp_path / "Перелік обладнання і схема - КЛ-10.csv").write_text("\n".join(rows), "utf-8")
    tests = ["Лінія;Дата;Rіз, МОм", *(f"КЛ Ф-{number};07.07.2026;2750" for number in range(1, 5))]
    (tmp_path / "Випробування - Кабелі.csv").write_text("\n".join(tests), "utf-8")
    site = audited(tmp_path).site
    assert site.assets["КЛ Ф-3"].commissioned.year == 1993
    assert len(site.rows(gridaudit.Measurement)) == 4
