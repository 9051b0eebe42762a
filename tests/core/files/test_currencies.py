"""Sums in two currencies are never added."""

import pytest

import gridaudit


def loaded(tmp_path, **files):
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    return gridaudit.load(tmp_path)


def costs(site):
    return {name: asset.replacement_cost for name, asset in site.assets.items()}


def test_the_currency_is_that_of_the_headings(tmp_path):
    site = loaded(tmp_path, equipment="id;Вартість заміни, тис. грн\nT1;5\n")
    assert (site.currency, costs(site)) == ("UAH", {"T1": 5000})


def test_a_column_in_a_second_currency_is_named_and_not_read(tmp_path):
    site = loaded(
        tmp_path,
        equipment="id;Вартість заміни, грн\nT1;5000\n",
        transformers="id;Replacement cost, USD\nT2;7\nT3;8\n",
    )
    assert (site.currency, costs(site)) == ("UAH", {"T1": 5000, "T2": None, "T3": None})
    (warning,) = site.warnings
    assert "Replacement cost, USD, value '7': Sums in USD are not read" in str(warning)


def test_a_title_may_name_a_second_currency(tmp_path):
    table = "Quotes, USD;\nid;replacement_cost\nT1;7\n"
    site = loaded(tmp_path, settings="setting;value\ncurrency;UAH\n", equipment=table)
    assert (costs(site), len(site.warnings)) == ({"T1": None}, 1)


def test_a_cell_in_a_second_currency_is_refused(tmp_path):
    with pytest.raises(gridaudit.InputError) as raised:
        loaded(tmp_path, equipment="id;replacement_cost\nT1;5000 грн\nT2;7 EUR\nT3;9\n")
    assert [problem.value for problem in raised.value.problems] == ["7 EUR"]


@pytest.mark.parametrize(("currency", "cost"), [("UAH", None), ("USD", 7000), ("", 7000)])
def test_a_heading_that_the_site_maps_keeps_its_currency(tmp_path, currency, cost):
    site = loaded(
        tmp_path,
        settings=f"setting;value\nname;N\ncurrency;{currency}\n",
        headings="table;heading;column\nequipment;Quote, thousand USD;replacement_cost\n",
        equipment="id;Quote, thousand USD\nT1;7\n",
    )
    assert (site.currency, costs(site)) == (currency or None, {"T1": cost})
