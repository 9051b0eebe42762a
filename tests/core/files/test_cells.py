"""Single values in the forms that people type."""

from datetime import date, datetime

import pytest

from support import errors, site


def column(name, *cells, table="equipment", **more):
    rows = [{"id": f"U{number}", name: cell, **more.get("row", {})} for number, cell in enumerate(cells)]
    tables = {table: rows, "settings": {"reading": more.get("reading", {})}}
    if table == "breakers":
        tables["buses"] = [{"id": "A"}, {"id": "B"}]
        tables[table] = [{**row, "bus": "A", "to": "B"} for row in rows]
    return tables


def values(name, *cells, **more):
    return [getattr(row, name) for row in site(**column(name, *cells, **more)).tables[more.get("table", "equipment")]]


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("26,2", 26.2),
        ("0,048", 0.048),
        ("1.250", 1.25),
        ("3 000 000", 3e6),
        ("3\u00a0000,5", 3000.5),
        ("1 250,125", 1250.125),
        ("3,000,000", 3e6),
        ("3.000.000,25", 3000000.25),
        ("1,250.5", 1250.5),
        ("1'250", 1250),
        ("1,5E+06", 1.5e6),
        ("1250,125", 1250.125),
        ("—", None),
        ("н/д", None),
        ("N/A", None),
    ],
)
def test_numbers(cell, number):
    assert values("replacement_cost", cell) == [number]


@pytest.mark.parametrize("cell", ["1 25", "12,34,56", "1.2.3", "5 kV", "<0.01", "#REF!", "inf", True, date(2020, 5, 1)])
def test_not_numbers(cell):
    assert "replacement_cost" in errors(**column("replacement_cost", cell))


def test_the_column_or_the_setting_settles_a_lone_mark():
    assert values("replacement_cost", "1,250", "2,5") == [1.25, 2.5]
    assert values("replacement_cost", "1,250", "3,000,000") == [1250, 3e6]
    assert values("replacement_cost", "1.250", "3.000.000") == [1250, 3e6]
    assert values("replacement_cost", "1,250", reading={"decimal_mark": "point"}) == [1250]
    assert values("replacement_cost", "1,250", "1.250", reading={"decimal_mark": "comma"}) == [1.25, 1250]
    for cells in (["1,250"], ["1,250", "7"], ["1,250", "2,5", "2.5"], ["1.250", "2,5"]):
        assert "Set reading.decimal_mark" in errors(**column("replacement_cost", *cells))


def test_units_and_percentages():
    assert values("presence_probability", "5 %") == [0.05]
    assert values("repair_hours", "12 h") == [12]
    assert values("repair_hours", "12 d") == [288]
    assert values("replacement_cost", "2,5 млн грн") == [2.5e6]
    assert values("commissioned", 43924) == [date(2020, 4, 3)]
    assert "does not fit" in errors(**column("repair_hours", "12 kV"))
    assert "does not fit" in errors(**column("replacement_cost", "12 EUR"))


@pytest.mark.parametrize(
    "cell",
    [
        "2020-04-03",
        "03.04.2020",
        "3.4.2020 р.",
        "2020/4/3",
        "03.04.20",
        "3-Apr-20",
        "3rd April 2020",
        "3 Apr 2020",
        "April 3, 2020",
        "3 квітня 2020",
        "2020-04-03 00:00:00",
        datetime(2020, 4, 3, 9),
    ],
)
def test_dates(cell):
    assert values("commissioned", cell) == [date(2020, 4, 3)]


@pytest.mark.parametrize(
    "cell", [1987, "87", "'87", "01.01.87", "січень 1987", 1987.0, "1987 р.", datetime(1905, 6, 9)]
)
def test_years_even_in_a_cell_formatted_for_dates(cell):
    assert values("commissioned", cell) == [date(1987, 1, 1)]


@pytest.mark.parametrize("cell", ["03.04.45", "25-03-18", "12", "Market 2020", "31.02.2020", 439240, "20.5", "soon"])
def test_not_dates(cell):
    assert "commissioned" in errors(**column("commissioned", cell))


def test_the_column_or_the_setting_settles_the_order_of_day_and_month():
    assert values("commissioned", "03/04/2020", "25/04/2020")[0] == date(2020, 4, 3)
    assert values("commissioned", "03/04/2020", "04/25/2020")[0] == date(2020, 3, 4)
    assert values("commissioned", "03/04/2020", reading={"date_order": "month_first"}) == [date(2020, 3, 4)]
    for cells in (["03/04/2020"], ["03/04/2020", "25/04/2020", "04/25/2020"], ["03/04/2020", date(2020, 4, 25)]):
        assert "Set reading.date_order" in errors(**column("commissioned", *cells))


def test_slashed_dates_do_not_settle_dotted_ones():
    assert values("commissioned", "03.04.2021", "04/23/2020")[0] == date(2021, 4, 3)


def test_two_years_are_never_guessed():
    assert "reading.two_years" in errors(**column("commissioned", "2020 (1972)"))
    assert values("commissioned", "2020 (1972)", reading={"two_years": "bracketed"}) == [date(1972, 1, 1)]


@pytest.mark.parametrize("cell", ["11/0.4", "11/0.415 kV", "11kV/415V", "11000/433 V", "0,4/11 кВ"])
def test_the_highest_of_several_voltages(cell):
    assert values("kv", cell) == [11]


def test_yes_and_no():
    assert values("closed", "Так", "ні", "TRUE", "n", 0, "open", "+", "-", table="breakers") == [1, 0, 1, 0, 0, 0, 1, 0]
    assert "neither yes nor no" in errors(**column("closed", "-", table="breakers"))


def test_no_data_words_are_reported_and_do_not_swallow_ids():
    loaded = site(equipment=[{"id": "NA", "repair_hours": "ND"}, {"id": 1001.0, "repair_hours": "n/a"}])
    assert list(loaded.assets) == ["NA", "1001"]
    assert "taken as empty: 2" in str(loaded.warnings[0])


def test_lists_of_numbers():
    def parts(cell):
        return (
            site(settings={"consequences": {"presence_hours_per_year": cell}})
            .sections["consequences"]
            .presence_hours_per_year
        )

    assert (parts("1,5; 20"), parts("1, 5"), parts("0,5"), parts("1,5,10")) == ((1.5, 20), (1, 5), (0.5,), (1, 5, 10))
    assert "one number or two" in errors(settings={"consequences": {"presence_hours_per_year": "1,5"}})
