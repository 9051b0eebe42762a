"""The gas plugin released as an example keeps running beside the built-in one. So does the packaged example."""

import runpy

import pytest

import gridaudit
from gridaudit.testing import check_plugin
from support import ROOT, advice, audit, gaps

DGA = ROOT / "tests/promised/dga"
DUVAL = runpy.run_path(DGA / "gridaudit_dga/duval.py")


def own_advice(result, subject=None):
    return {rule for rule in advice(result, subject) if rule.startswith("dga-")}


def is_inside(point, corners):
    """By counting the edges that a ray crosses."""
    x, y, crossed = point[1], point[2], 0
    for (_, x1, y1), (_, x2, y2) in zip(corners, [*corners[1:], corners[0]], strict=True):
        crossed += (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
    return crossed % 2


def test_the_limits_agree_with_the_published_corners_over_the_whole_triangle():
    points = [(99.4 - b - c, b + 0.3, c + 0.3) for b in range(100) for c in range(100 - b)]
    for point in points:
        assert [name for name, corners in DUVAL["CORNERS"].items() if is_inside(point, corners)] == [
            DUVAL["zone"](point)
        ]


@pytest.mark.parametrize(
    ("ppm", "zone"),
    [
        ((98, 2, 0), "PD"),
        ((80, 20, 0), "T2"),
        ((50, 50, 0), "T3"),
        ((96, 0, 4), "DT"),
        ((8.7, 0, 1.3), "D1"),
        ((64, 23, 13), "D2"),
        ((47, 40, 13), "DT"),
    ],
)
def test_a_sample_on_a_boundary(ppm, zone):
    assert DUVAL["zone"](DUVAL["shares"](*ppm)) == zone


def test_the_example_site(tmp_path):
    result = check_plugin(gridaudit.load(DGA / "site.yaml", plugins=[DGA]))
    metrics = {name: result.finding("dga", name).metrics for name in ("TR-1", "TR-2", "TR-3")}
    assert [own["zone"] for own in metrics.values()] == [None, "T3", "D2"]
    assert metrics["TR-2"]["c2h4_ppm_per_year"] == pytest.approx((380 - 70) * 365.25 / 365)
    assert (own_advice(result, "TR-1"), own_advice(result, "TR-2")) == (
        set(),
        {"dga-severe-fault", "dga-gassing", "dga-rising"},
    )
    assert result.finding("dissolved_gases", "TR-3").metrics["fault_type"] == "D2"
    page = result.write(tmp_path, ["html"], lang="uk")[0].read_text(encoding="utf-8")
    assert "TR-3: трикутник Дюваля 1" in page and "heating above" not in page


def test_no_zone_is_named_where_the_limit_of_detection_decides_it():
    sample = {
        "asset": "T",
        "date": 2025,
        "h2_ppm": 500,
        "ch4_ppm": 10,
        "c2h6_ppm": 1,
        "c2h4_ppm": "<1",
        "c2h2_ppm": "<1",
    }
    result = audit([DGA], equipment=[{"id": "T"}], measurements=[sample])
    assert (result.finding("dga", "T").metrics["zone"], own_advice(result)) == (None, {"dga-gassing"})
    assert "limit of detection" in gaps(result, "dga", "T")


def test_the_packaged_example():
    folder = ROOT / "examples/plugins/sf6"
    result = check_plugin(gridaudit.load(folder / "site.yaml", plugins=[folder]))
    assert result.finding("sf6", "Q2").metrics["leak_percent_per_year"] == pytest.approx(100 * 1.2 / 10 / 3)
    assert (advice(result, "Q1"), advice(result, "Q2")) == (set(), {"sf6-leaking"})
