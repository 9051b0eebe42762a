"""The cases in tests/faults/reading."""

import pytest

import gridaudit
from support import ROOT


def audited(case):
    folder = ROOT / "tests/faults/reading" / case
    return gridaudit.audit(gridaudit.load(folder / "site" if (folder / "site").is_dir() else folder))


def advised(result):
    return [(item.subject, item.priority, item.action) for item in result.recommendations]


def warned(result):
    return " ".join(map(str, result.warnings))


@pytest.mark.parametrize(
    ("case", "first"),
    [
        ("defect-sheet-with-year-unread", ("T1", "critical", "repair")),
        ("files-beside-site-xlsx-unread", ("T1", "critical", "repair")),
        ("hot-contact-no-advice", ("В-8", "critical", "repair")),
        ("limit-under-own-heading-ignored", ("ЗП-1", "high", "repair")),
        ("switched-out-taken-as-retired", ("T1", "critical", "repair")),
        ("unread-file-no-warning", ("702", "critical", "repair")),
    ],
)
def test_a_danger_is_found(case, first):
    assert advised(audited(case))[0] == first


@pytest.mark.parametrize(
    "case",
    [
        "bushing-c2-h2-read-as-acetylene",
        "defect-closed-with-word-and-date",
        "gas-absent-word-set-aside",
        "helper-column-gets-advice",
        "title-row-taken-for-headings",
    ],
)
def test_a_sound_unit_gets_no_advice(case):
    result = audited(case)
    assert (advised(result), result.alarms) == ([], ())


def test_a_bushings_name_is_no_gas():
    rows = audited("bushing-c2-h2-read-as-acetylene").site.tables["measurements"]
    assert len(rows) == 4 and not any(row.parameter.endswith("_ppm") for row in rows)


def test_a_closing_date_among_words():
    result = audited("defect-closed-with-word-and-date")
    assert (str(result.site.tables["defects"][0].closed), result.warnings) == ("2025-03-18", ())


def test_an_absent_gas_is_below_detection():
    found = {
        row.parameter: (row.value, row.bound)
        for row in audited("gas-absent-word-set-aside").site.tables["measurements"]
    }
    assert found == {"h2_ppm": (15, None), "c2h2_ppm": (0, "below")}


def test_unknown_columns_are_listed_once_with_the_assets_on_which_they_moved():
    (warning,) = audited("helper-column-gets-advice").warnings
    assert "“Ambient humidity %” (moved sharply on T1), “Column7” (moved sharply on T1)" in str(warning)


def test_captions_are_no_assets():
    assert list(audited("caption-rows").site.assets) == ["В-1", "В-2"]


def test_ids_that_look_alike():
    assert "looks the same as В-1" in warned(audited("lookalike-duplicate"))


def test_a_misspelt_gas_is_suggested_and_the_unit_is_not_called_sound():
    result = audited("misspelt-acetylene-unjudged")
    assert "Did you mean 'c2h2_ppm'" in warned(result) and "Acethylene" in str(result.alarms[0].text)
    assert result.finding("dissolved_gases", "T1").metrics["verdict"] != "normal"
    assert not result.finding("health_index", "T1").metrics["sound_on_tests"]


def test_a_passport_export():
    site = audited("passport-export-half-read").site
    found = {
        name: (asset.place(), asset.name, gridaudit.classify(site, asset).name, asset.commissioned.year)
        for name, asset in site.assets.items()
    }
    assert found == {
        "5501": ("ПС Лісова", "Т-1", "transformer", 1971),
        "5502": ("ПС Лісова", "Л-11", "oil_breaker", 1985),
        "11": ("ПС Лісова", "Т-1", "instrument_transformer", 1978),
        "12": ("ПС Лісова", "Т-1", "instrument_transformer", 1978),
        "13": ("ПС Лісова", "Т-1", "instrument_transformer", 1990),
    }


def test_a_point_beside_decimal_commas_is_an_error():
    with pytest.raises(gridaudit.InputError, match=r"2\.100.*reading\.decimal_mark"):
        audited("thousands-point-in-gas-sheet")
