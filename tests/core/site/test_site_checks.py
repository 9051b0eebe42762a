import pytest

import gridaudit
from support import errors, site

BUSES = [{"id": "A", "kv": 110}, {"id": "B", "kv": 110}, {"id": "C", "kv": 10}]
LINE = {"id": "L", "from_bus": "A", "to_bus": "B"}


def load_text(tmp_path, text):
    path = tmp_path / "site.yaml"
    path.write_text(text, encoding="utf-8")
    return gridaudit.load(path)


def test_every_problem_is_reported_at_once_with_its_line(tmp_path):
    text = """\
name: Yard
settings:
  consequences: {value_of_lfe: 5}
buses:
  - {id: A, kv: 110}
  - {id: A, kv: 110}
  - {id: B, kv: ten}
breakers:
  - id: Q1
    bus: A
    to: L9
    breaking_curent_ka: 20
    replacement_cost: -5
brakers: []
"""
    with pytest.raises(gridaudit.InputError) as raised:
        load_text(tmp_path, text)
    lines = str(raised.value).splitlines()
    expected = [
        (3, "Did you mean 'value_of_life'?"),
        (6, "Duplicate id"),
        (7, "value 'ten': This is not a number"),
        (11, "value 'L9': Unknown id"),
        (12, "Did you mean 'breaking_current_ka'?"),
        (13, "It must be at least 0"),
        (14, "Did you mean 'breakers'?"),
    ]
    for line, (number, words) in zip(lines, expected, strict=True):
        assert line.startswith(f"site.yaml, line {number},")
        assert words in line


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"lines": [LINE], "breakers": [{"id": "Q", "bus": "C", "to": "L"}]}, "not connected at this bus"),
        ({"lines": [{**LINE, "to_bus": "C"}]}, "unlike voltages"),
        ({"breakers": [{"id": "Q", "bus": "A", "to": "C"}]}, "unlike voltages"),
        ({"breakers": [{"id": "Q", "bus": "A", "to": "A"}]}, "its own bus"),
        ({"lines": [{**LINE, "to_bus": "A"}]}, "same bus"),
        ({"lines": [LINE], "loads": [{"id": "P", "bus": "L"}]}, "It is a row of lines"),
        ({"equipment": [{"id": "E"}], "breakers": [{"id": "Q", "bus": "A", "to": "E"}]}, "cannot lead to"),
        ({"equipment": [{"id": "X", "part_of": "Y"}, {"id": "Y", "part_of": "X"}]}, "X -> Y -> X"),
        ({"equipment": [{"id": "site"}]}, "reserved"),
        ({"equipment": [{"name": "no id"}]}, "id: This value is required"),
        ({"equipment": [{"id": "E", "commissioned": 2030}]}, "after the audit date"),
        ({"equipment": [{"id": "E", "commissioned": 12}]}, "not a date"),
        ({"equipment": [{"id": "E", "repair_hours": float("nan")}]}, "not a number"),
        ({"equipment": [{"id": "E", "repair_hours": True}]}, "not a number"),
        ({"equipment": [{"id": "E", "replacement_cost": 1e300}]}, "beyond any real value"),
        ({"equipment": [{"id": "E", "service_life": 25}]}, "Did you mean 'service_life_years'?"),
        ({"equipment": [{"id": "E", "failure_rate_per_year": 1, "failure_rate_per_hour": 1}]}, "Keep one"),
        ({"asset_types": [{"id": "VVN-330"}], "equipment": [{"id": "E", "type": "VVN330"}]}, "Did you mean 'VVN-330'?"),
        ({"settings": {"overcurent_risk": {}}}, "Did you mean 'overcurrent_risk'?"),
        ({"settings": {"consequences": {"presence_probability": 0.1, "presence_parts": [0.1]}}}, "only one of"),
        ({"format": 2}, "Upgrade gridaudit"),
    ],
)
def test_bad_sites_are_explained(tables, words):
    assert words in errors(buses=BUSES, **tables)


def test_an_unreadable_row_causes_no_further_errors():
    found = errors(buses=BUSES, lines=[{"id": "L", "from_bus": "A"}], breakers=[{"id": "Q", "bus": "A", "to": "L"}])
    assert len(found.splitlines()) == 1


def test_ids_stay_text(tmp_path):
    loaded = load_text(tmp_path, "equipment:\n- {id: no}\n- {id: 1e3}\n- {id: 010}\n- {id: 1.10}\n")
    assert list(loaded.assets) == ["no", "1e3", "010", "1.10"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("buses:\n- {id: A, kv: 1, kv: 2}\n", "line 2, kv: Duplicate key"),
        ("buses:\n- {id: A, kv: 0,4}\n", "A comma splits a number"),
        ("buses:\n- {id: A\n- {id: B}\n", "not valid YAML"),
        ("name: !!python/object/apply:os.getcwd []\n", "tags such as"),
        ("", "not a site file"),
        ("buses: &a [*a]\n", "no finished anchor"),
    ],
)
def test_bad_yaml_is_explained(tmp_path, text, words):
    with pytest.raises(gridaudit.InputError, match=words):
        load_text(tmp_path, text)


def test_a_type_fills_only_what_the_row_leaves_open():
    loaded = site(
        asset_types=[{"id": "T", "failure_rate_per_year": 2, "repair_hours": 5, "breaking_current_ka": 40}],
        equipment=[{"id": "A", "type": "T"}, {"id": "B", "type": "T", "failure_rate_per_hour": 0.5, "repair_hours": 9}],
    )
    first, second = loaded.assets.values()
    assert (first.failure_rate_per_year, first.repair_hours) == (2, 5)
    assert (second.failure_rate_per_year, second.failure_rate_per_hour, second.repair_hours) == (None, 0.5, 9)


def test_devices_in_one_end_are_nodes_in_series():
    graph = site(
        buses=BUSES,
        lines=[LINE],
        breakers=[{"id": "Q", "bus": "A", "to": "L"}],
        disconnectors=[{"id": "far", "bus": "A", "to": "L", "position": 3}, {"id": "near", "bus": "A", "to": "L"}],
    ).network.graph
    assert {frozenset(edge) for edge in graph.edges} == {
        frozenset(pair) for pair in [("A", "near"), ("near", "Q"), ("Q", "far"), ("far", "L"), ("L", "B")]
    }
