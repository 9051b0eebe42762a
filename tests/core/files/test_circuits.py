import pytest

from support import audit, errors, site

SUPPLY = {"buses": [{"id": "main", "kv": 0.4}], "sources": [{"id": "S", "bus": "main", "loop_impedance_ohm": 0.2}]}


def schedule(**cells):
    return {
        **SUPPLY,
        "circuits": [{"id": "W", "board": "main", "device": "C16", "cable": "3x2.5 Cu", "length_m": 30, **cells}],
    }


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("C16", ("mcb", "C", 16, None)),
        ("С16", ("mcb", "C", 16, None)),
        ("в 10А", ("mcb", "B", 10, None)),
        ("ВА47-29 3P Д32", ("mcb", "D", 32, None)),
        ("1P+N C0,5", ("mcb", "C", 0.5, None)),
        ("С16 6kA (30мА)", ("rcbo", "C", 16, 30)),
        ("C 0,5", ("mcb", "C", 0.5, None)),
        ("gG 32", ("fuse", "gG", 32, None)),
        ("63A gL", ("fuse", "gG", 63, None)),
        ("C16/30mA", ("rcbo", "C", 16, 30)),
        ("B16 0,03А", ("rcbo", "B", 16, 30)),
        ("25 A", (None, None, 25, None)),
        (None, (None, None, None, None)),
    ],
)
def test_devices(text, expected):
    device = site(**schedule(device=text)).assets["W.device"]
    assert (device.kind, device.curve, device.rated_a, device.residual_ma) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3x2.5 Cu", ("Cu", 1, 2.5, 2.5, 2.5)),
        ("ВВГнг 3х2,5", ("Cu", 1, 2.5, 2.5, 2.5)),
        ("ВВГнг(А)-LS 5×4", ("Cu", 3, 4, 4, 4)),
        ("ВВГ 3х2,5(N,PE)", ("Cu", 1, 2.5, 2.5, 2.5)),
        ("АВВГ 4х16", ("Al", 3, 16, 16, 16)),
        ("AВВГ-4x16", ("Al", 3, 16, 16, 16)),
        ("АВВГ 3х25+1х16", ("Al", 3, 25, 16, 16)),
        ("АППВ 2*2,5", ("Al", 1, 2.5, 2.5, 2.5)),
        ("NYM-J 2x2.5+1.5", ("Cu", 1, 2.5, 2.5, 1.5)),
        ("4x35+1x16Al", ("Al", 3, 35, 35, 16)),
    ],
)
def test_cables(text, expected):
    cable = site(**schedule(cable=text)).assets["W"]
    assert (cable.material, cable.phases, cable.section_mm2, cable.neutral_mm2, cable.earth_mm2) == expected


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"cable": "3x2.5"}, "material is not known"),
        ({"cable": "АВВГ 3x2.5 Cu"}, "disagree"),
        ({"cable": "АВВГ 3х35"}, "one phase or three"),
        ({"cable": "2(4x95) Al"}, "not a cable"),
        ({"device": "K16"}, "not a device"),
        ({"rcd": "25"}, "not an RCD"),
        ({"load": "2,5"}, "with its unit"),
        ({"load": "2 kW + 3 kW"}, "with its unit"),
        ({"load": "1.500 W"}, "decimal_mark"),
        ({"load": "5 kW", "load_kw": 2}, "also gives"),
        ({"device": "B16 / C25"}, "several devices"),
        *(
            ({"cable": text}, "not a cable")
            for text in ("2 ВВГ 4х16", "2хАВВГ 4х16", "ВВГ 3х2,5 / 3х1,5", "ВВГ 3х2, 5")
        ),
        ({"board": "mian"}, "Did you mean 'main'"),
    ],
)
def test_what_cannot_be_read_is_not_guessed(cells, words):
    assert words in errors(**schedule(**cells))


def test_a_schedule_gives_the_same_audit_as_its_tables():
    rows = [
        {"board": "main", "device": "gG 40", "cable": "АВВГ 4х16", "length_m": 25, "feeds": "floor"},
        {"board": "floor", "device": "C25", "rcd": "25A/30мА", "cable": "2x2.5 Al", "length_m": 60, "load": "2,5 кВт"},
    ]
    short = audit(sources=SUPPLY["sources"], circuits=rows)
    full = audit(
        sources=SUPPLY["sources"],
        buses=[{"id": name, "kv": 0.4} for name in ("main", "floor", "end")],
        cables=[
            {
                "id": "a",
                "from_bus": "main",
                "to_bus": "floor",
                "length_m": 25,
                "material": "Al",
                "section_mm2": 16,
                "phases": 3,
            },
            {
                "id": "b",
                "from_bus": "floor",
                "to_bus": "end",
                "length_m": 60,
                "material": "Al",
                "section_mm2": 2.5,
                "phases": 1,
            },
        ],
        protective_devices=[
            {"id": "F", "bus": "main", "to": "a", "kind": "fuse", "rated_a": 40},
            {"id": "Q", "bus": "floor", "to": "b", "kind": "mcb", "curve": "C", "rated_a": 25},
            {"id": "R", "bus": "floor", "to": "b", "kind": "rcd"},
        ],
    )
    assert short.finding("fire_hazard", "site").metrics == full.finding("fire_hazard", "site").metrics
    assert short.finding("fire_hazard", "site").metrics["hazard_index"] > 0
    assert short.site.assets["floor/1"].load_kw == 2.5
    assert "taken to be at 0.4 kV" in str(short.site.warnings[0])


def test_only_the_word_none_means_that_there_is_no_device():
    assert audit(**schedule(device="немає")).finding("fire_hazard", "W").metrics["no_device"] is True
    assert audit(**schedule(device=None)).finding("fire_hazard", "W").metrics["no_device"] is False


@pytest.mark.parametrize(("text", "kw"), [("1 500 W", 1.5), ("12х36 Вт", 0.432), (".5 kW", 0.5), ("1,250 kW", 1.25)])
def test_loads(text, kw):
    assert site(**schedule(load=text), settings={"reading": {"decimal_mark": "comma"}}).assets["W"].load_kw == kw
