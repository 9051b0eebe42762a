"""One human slip at a time in a site with planted dangers: each stays urgent, is an alarm, or is refused."""

import copy
import csv
import random

import pytest

import gridaudit

DAYS = ("2023-05-11", "2024-05-09", "2025-05-12")
LAST = "2026-05-08"
# Each sheet's headings, a healthy row, and the dangerous unit with its last row.
TESTS = {
    "gases": (
        ["Hydrogen", "Methane", "Ethane", "Ethylene", "Acetylene"],
        [27, 9, 5, 6, 0.6],
        "T1",
        [210, 45, 12, 70, 64],
    ),
    "oil": (["Breakdown voltage, kV"], [62], "T2", [21]),
    "contacts": (["Contact resistance, µΩ"], [48], "Q1", [190]),
    "earthing": (["Earth resistance, Ω", "Max allowed"], [1.9, 4], "E1", [14, 4]),
}
SISTERS = {"T1": "T3", "T2": "T3", "Q1": "Q2", "E1": "E2", "Q3": "Q2"}
TYPES = {"T": "TDN-16000/110", "Q": "VMP-10", "E": "Earthing"}


def clean_site():
    names = sorted({*SISTERS, *SISTERS.values()})
    sheets = {
        "register": [
            ["id", "type", "commissioned", "Status"],
            *([own, TYPES[own[0]], 2008, "in service"] for own in names),
        ],
        "defects": [["asset", "date", "defect", "severity"], ["Q3", LAST, "Does not trip", "critical"]],
        "work_done": [["asset", "date", "work"], ["T3", "2020-01-01", "overhaul"]],
        "settings": [["setting", "value"], ["as_of", "2026-07-01"]],
    }
    for name, (headings, healthy, unit, bad) in TESTS.items():
        rows = [[own, day, *healthy] for day in DAYS for own in (unit, SISTERS[unit])]
        sheets[name] = [["id", "Date", *headings], *rows, [SISTERS[unit], LAST, *healthy], [unit, LAST, *bad]]
    return sheets


def slips(rng):
    """Each is given the sheets, the dangerous row and its unit's row of the register."""

    def cell(index, *choices):
        return lambda sheets, row, unit: row.__setitem__(index, rng.choice(choices).format(row[index]))

    def added(sheet, *cells):
        return lambda sheets, row, unit: sheets[sheet].append([row[0], *cells])

    def sisters_row(sheets, row, unit):
        rows = next(own for own in sheets.values() if row in own)
        rows.append([row[0], "2026-05-09", *rows[-2][2:]])

    return {
        "a year ahead": cell(1, "2027-05-08", "2062-05-08"),
        "a year behind": cell(1, "2025-05-08", "2016-05-08", "2006-05-08"),
        "day and month swapped": cell(1, "2026-08-05"),
        "an unreadable date": cell(1, "spring", "2026-15-08", "08.05.", ""),
        "a mistyped id": cell(0, "{}x", "Z9", ""),
        "a mark in the value": cell(2, "{}?", "#REF!", "{} approx", "{}..5"),
        "a mark in the last cell": cell(-1, "{}?!", "#DIV/0!"),
        "a sister's row": sisters_row,
        "painting logged as a repair": added("work_done", "2026-06-10", "repair"),
        "painting": added("work_done", "2026-06-10", "painting"),
        "marked spare": lambda sheets, row, unit: unit.__setitem__(3, rng.choice(["spare", "retired"])),
        "commissioned this year": lambda sheets, row, unit: unit.__setitem__(2, "2026-06-01"),
        "last year's audit date": lambda sheets, row, unit: sheets["settings"][1].__setitem__(1, "2025-07-01"),
    }


def audited(sheets, folder):
    for name, rows in sheets.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return gridaudit.audit(gridaudit.load(folder))


def urgent(result):
    return {item.subject for item in result.recommendations if item.priority in ("critical", "high")}


def test_the_clean_site_has_its_dangers_and_no_alarm(tmp_path):
    result = audited(clean_site(), tmp_path)
    assert (urgent(result), result.alarms) == (set(SISTERS), ())


@pytest.mark.parametrize("sheet", [*TESTS, "defects"])
def test_no_slip_hides_a_danger(tmp_path, sheet):
    hidden, clean = [], clean_site()
    for seed in range(3):
        for name, slip in slips(random.Random(f"{sheet} {seed}")).items():
            sheets = copy.deepcopy(clean)
            row, subject = sheets[sheet][-1], clean[sheet][-1][0]
            slip(sheets, row, next(own for own in sheets["register"] if own[0] == subject))
            try:
                result = audited(sheets, tmp_path)
            except gridaudit.InputError:
                continue
            if subject not in urgent(result) and not {alarm.subject for alarm in result.alarms} & {
                subject,
                row[0],
                None,
            }:
                hidden.append((name, row))
    assert hidden == []
