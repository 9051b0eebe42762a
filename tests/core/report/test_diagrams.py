from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridaudit
from gridaudit.base.text import ENGLISH
from gridaudit.files.formats.pandapower import read_pandapower
from gridaudit.report.blocks import Figure
from gridaudit.report.diagram import scheme_blocks
from gridaudit.report.kit.formatter import Formatter
from schemes import random_scheme
from support import EXAMPLES, audit, reference


def figures(result, most=None):
    return [block for block in scheme_blocks(result, Formatter(ENGLISH, None), most) if isinstance(block, Figure)]


def extent(label):
    width = 0.5 * label.size * len(label.text)
    left = label.x - {"start": 0, "middle": width / 2, "end": width}[label.anchor]
    return left, label.y - 0.7 * label.size, left + width, label.y + 0.1 * label.size


def check_legible(result):
    drawn = figures(result)
    for figure in drawn:
        boxes = [(label.text, extent(label)) for label in figure.labels if label.text]
        assert figure.height < 850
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
    in_scheme = set(result.site.network.graph) - {"street"}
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
        loads = [{"id": f"P{n}", "bus": "A"} for n in range(80)]
        bays = [{"id": f"Q{n}", "bus": "A", "to": f"P{n}", "closed": closed} for n in range(80)]
        return audit(buses=[{"id": "A"}], loads=loads, breakers=bays)

    fills = [
        {shape.colour for shape in figures(yard(closed))[0].shapes if shape.kind == "box"} for closed in (True, False)
    ]
    assert fills == [{"#27323a"}, {"white"}]
    assert "Q79" in check_legible(yard(True)) and len(figures(yard(True), 1)) < len(figures(yard(True)))
