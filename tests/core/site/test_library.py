import pytest

from gridaudit import classify
from support import audit, run, site


def classified(table="equipment", own=(), **cells):
    ends = {"breakers": {"bus": "A", "to": "B"}}.get(table, {})
    loaded = site(
        buses=[{"id": "A"}, {"id": "B"}], equipment_classes=list(own), **{table: [{"id": "X", **ends, **cells}]}
    )
    return classify(loaded, loaded.assets["X"])


@pytest.mark.parametrize(
    ("table", "cells", "expected"),
    [
        ("equipment", {"type": "ТДТН-25000/110"}, ("transformer", 110, 25)),
        ("equipment", {"type": "АТДЦТН-200000/330/110"}, ("transformer", 330, 200)),
        ("equipment", {"type": "TM-630/10"}, ("transformer", 10, 0.63)),
        ("equipment", {"type": "ТФЗМ-110Б"}, ("instrument_transformer", 110, None)),
        ("equipment", {"type": "ОПН-35"}, ("arrester", 35, None)),
        ("equipment", {"type": "СК-10"}, ("battery", None, None)),
        ("equipment", {"name": "Акумуляторна батарея"}, ("battery", None, None)),
        ("equipment", {"name": "Oil pump", "type": "S-10"}, (None, None, None)),
        ("breakers", {"type": "ВВН-330"}, ("air_blast_breaker", 330, None)),
        ("breakers", {"type": "ВМТ-110Б-25/1250"}, ("oil_breaker", 110, None)),
        ("breakers", {"type": "BMT-110"}, ("oil_breaker", 110, None)),
        ("breakers", {"type": "ВМГ-133"}, ("oil_breaker", None, None)),
        ("breakers", {"type": "X1", "equipment_class": "vacuum_breaker"}, ("vacuum_breaker", None, None)),
    ],
)
def test_what_a_name_says(table, cells, expected):
    kind = classified(table, **cells)
    assert (kind.name, kind.kv, kind.rating_mva) == expected


def test_a_site_changes_a_figure_and_adds_a_class():
    own = [
        {"equipment_class": "motor", "k_percent": 0.1},
        {"equipment_class": "pump", "like": "motor", "normal_life_years": 25},
    ]
    kind = classified(own=own, equipment_class="pump")
    assert [kind.figure(name) for name in ("k_percent", "normal_life_years", "repair_hours")] == [0.1, 25, 72]
    assert (kind.family, kind.figures["k_percent"].borrowed_from) == ("motor", "motor")


def test_the_library_invents_no_money_and_still_ranks():
    units = [
        {"id": name, "type": kind, "commissioned": 1975, "service_life_years": 25}
        for name, kind in (("A", "ТМ-630/10"), ("B", "ТДН-16000/110"))
    ]
    result = audit(equipment=units)
    assert (result.to_dict()["expected_loss"], [item.subject for item in result.recommendations]) == (None, ["B", "A"])


def test_the_listing_gives_sources(capsys):
    status, printed = run(capsys, "library")
    assert status == 0 and "vacuum_breaker, up to 750 kV" in printed and "borrowed from breaker" in printed
