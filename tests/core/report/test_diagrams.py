import re
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridaudit
from gridaudit.base.text import ENGLISH
from gridaudit.files.formats.pandapower import read_pandapower
from gridaudit.report.blocks import Figure
from gridaudit.report.diagram import scheme_blocks
from gridaudit.report.diagram.single_line import LANDSCAPE, PORTRAIT, SMALLEST_SCALE
from gridaudit.report.kit.formatter import Formatter
from schemes import buses, grid, line, random_scheme
from support import EXAMPLES, audit, reference


def figures(result, most=None):
    return [block for block in scheme_blocks(result, Formatter(ENGLISH, None), most) if isinstance(block, Figure)]


def extent(label):
    width = 0.5 * label.size * len(label.text)
    left = label.x - {"start": 0, "middle": width / 2, "end": width}[label.anchor]
    return left, label.y - 0.7 * label.size, left + width, label.y + 0.1 * label.size


def shared_stretches(figure):
    """Where two wires run down the same line, and so seem to be joined. A symbol's own strokes are shorter."""
    runs = [
        (number, x, *sorted((y, to_y)))
        for number, shape in enumerate(figure.shapes)
        if shape.kind == "line" and shape.width < 2
        for (x, y), (to_x, to_y) in pairwise(shape.points)
        if x == to_x
    ]
    return [
        (a, b)
        for a, b in combinations(runs, 2)
        if a[0] != b[0] and abs(a[1] - b[1]) < 1 and min(a[3], b[3]) - max(a[2], b[2]) > 14
    ]


def labels(figure):
    return {label.text: label for label in figure.labels}


def single_lines(result, most=None):
    return [figure for figure in figures(result, most) if figure.title.startswith("Single-line")]


def check_legible(result):
    drawn = figures(result)
    for figure in drawn:
        boxes = [(label.text, extent(label)) for label in figure.labels if label.text]
        width, height = LANDSCAPE if figure.landscape else PORTRAIT
        assert width / figure.width >= SMALLEST_SCALE - 0.001 and figure.height * width / figure.width < height + 1
        assert shared_stretches(figure) == []
        assert [text for text, box in boxes if min(box) < 0 or box[2] > figure.width or box[3] > figure.height] == []
        assert [
            (s, t)
            for (s, a), (t, b) in combinations(boxes, 2)
            if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
        ] == []
    return "".join(label.text for figure in drawn for label in figure.labels)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_every_asset_of_an_examples_scheme_is_named_and_no_labels_overlap(example):
    result = gridaudit.audit(gridaudit.load(example))
    text = check_legible(result)
    # The parts of a circuit have ids that no user wrote, and are drawn by their ratings.
    in_scheme = {name for name in result.site.network.graph if not re.search(r"\.(end|device|rcd|load)$", name)}
    in_scheme -= {"street"}
    assert [name for name in in_scheme if name not in text] == []


def test_the_iec_network_is_legible():
    result = audit(**read_pandapower(reference("networks/iec60909_4.json"))[0])
    assert all(name in check_legible(result) for name in result.site.assets)


@given(st.integers(0, 10**6))
@settings(max_examples=25)
def test_any_scheme_is_drawn_whole(seed):
    tables = random_scheme(seed)
    text = check_legible(audit(**tables))
    assert all(row["id"] in text for rows in tables.values() for row in rows)


def test_an_open_breaker_is_hollow_and_a_large_yard_is_split():
    def yard(closed):
        loads = [{"id": f"P{n}", "bus": "A"} for n in range(200)]
        bays = [{"id": f"Q{n}", "bus": "A", "to": f"P{n}", "closed": closed} for n in range(200)]
        return audit(buses=[{"id": "A"}], loads=loads, breakers=bays)

    fills = [
        {shape.colour for shape in figures(yard(closed))[0].shapes if shape.kind == "box" and shape.outline}
        for closed in (True, False)
    ]
    assert fills == [{"#27323a"}, {"white"}]
    assert "Q199" in check_legible(yard(True)) and len(figures(yard(True), 1)) < len(figures(yard(True)))


def double_busbar():
    circuits = {"L1": "North line", "L2": "South line", "T1": "Main transformer 1", "T2": "Main transformer 2"}
    rating = {"sn_mva": 40, "hv_kv": 110, "lv_kv": 10, "uk_percent": 10}
    return {
        "buses": [*buses(110, "I", "II", "N", "S", *(f"bay-{name}" for name in circuits)), *buses(10, "K1", "K2")],
        "sources": [grid("N", "grid")],
        "lines": [
            line(name, far, f"bay-{name}") | {"name": circuits[name]} for name, far in (("L1", "N"), ("L2", "S"))
        ],
        "transformers": [
            {"id": f"T{n}", "name": circuits[f"T{n}"], "hv_bus": f"bay-T{n}", "lv_bus": f"K{n}", **rating}
            for n in (1, 2)
        ],
        "converters": [{"id": "PV", "name": "Solar park", "bus": "K1", "sn_mva": 5}],
        "loads": [{"id": f"P{n}", "bus": f"K{n % 2 + 1}"} for n in range(4)],
        "breakers": [
            {"id": "QC", "name": "Bus coupler", "bus": "I", "to": "II"},
            {"id": "QK", "bus": "K1", "to": "K2", "closed": False},
            *({"id": f"Q-{name}", "bus": f"bay-{name}", "to": name} for name in circuits),
        ],
        "disconnectors": [
            {"id": f"D{bar}-{name}", "bus": bar, "to": f"bay-{name}", "closed": (bar == "I") == ("1" in name)}
            for name in circuits
            for bar in ("I", "II")
        ],
    }


def mesh(count=15):
    pairs = [(n, (n - 1) // 2) for n in range(1, count)] + [(1, 2), (4, 5), (8, 9), (10, 11), (12, 13), (3, 9)]
    return {
        "buses": [{"id": f"B{n}", "name": f"Town {n}", "kv": 110} for n in range(count)],
        "sources": [grid("B0")],
        "lines": [line(f"L{a}-{b}", f"B{a}", f"B{b}") for a, b in pairs],
        "loads": [{"id": f"P{n}", "bus": f"B{n}"} for n in range(1, count)],
        "breakers": [{"id": f"Q{n}-{a + b - n}", "bus": f"B{n}", "to": f"L{a}-{b}"} for a, b in pairs for n in (a, b)],
    }


@pytest.mark.parametrize("name", ["station", "substation"])
def test_an_example_is_one_drawing_with_nothing_continued(name):
    (example,) = (path for path in EXAMPLES if path.name == name)
    (figure,) = single_lines(gridaudit.audit(gridaudit.load(example)))
    assert not [text for text in labels(figure) if "→" in text]


def test_a_meshed_network_of_15_buses_is_one_drawing_on_a_turned_page():
    result = audit(**mesh())
    (figure,) = single_lines(result)
    assert figure.landscape and "Town 3" in check_legible(result)


def test_a_double_busbar_is_two_bars_together_with_its_bays_beneath():
    result = audit(**double_busbar())
    (figure,) = single_lines(result)
    named, text = labels(figure), check_legible(result)
    assert named["I"].y < named["II"].y < named["I"].y + 50
    assert named["DI-T1"].x == named["DII-T1"].x == named["Q-T1"].x
    assert "Bus coupler" in text and "bay-T1" not in text


def test_a_continued_line_names_its_far_bus_and_the_part_that_has_it():
    result = audit(**mesh(70))
    parts = single_lines(result)
    check_legible(result)
    texts = ["|".join(label.text for label in part.labels) for part in parts]
    pointers = [found for text in texts for found in re.findall(r"→ (B\d+)\|on part (\d+)", text)]
    assert pointers and len(pointers) == sum(text.count("→") for text in texts)
    assert all(labels(parts[int(number) - 1])[bus].bold for bus, number in pointers)
    (only,) = single_lines(result, 1)
    assert "not drawn" in labels(only) and "on part 2" not in labels(only)
