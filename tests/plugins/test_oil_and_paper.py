import pytest

from gridaudit.testing import check_plugin
from support import advice, audit, gaps, site

UNIT = {"id": "T", "kv": 110, "commissioned": 1976}


def readings(day="2025-06-01", **values):
    return {"asset": "T", "date": day, **values}


def judged(*rows, work=None, **unit):
    done = [{"asset": "T", "work": work, "date": "2025-07-01"}] if work else []
    result = audit(equipment=[UNIT | unit], measurements=list(rows), work_done=done)
    return result.finding("oil_and_paper", "T"), advice(result)


@pytest.mark.parametrize(
    ("kv", "values", "grade"),
    [
        (35, {"oil_water_ppm": 25}, "good"),
        (110, {"oil_moisture_ppm": 25}, "fair"),
        (330, {"oil_water_ppm": 25}, "poor"),
        (110, {"oil_acidity_mg_koh_g": 0.2}, "fair"),
        (110, {"oil_acidity_mg_koh_g": ">0.2"}, "poor"),
        (110, {"oil_acidity_mg_koh_g": "<0.01"}, "good"),
        (110, {"oil_tension_mn_m": 35}, "good"),
        (110, {"oil_tension_mn_m": 19}, "poor"),
    ],
)
def test_the_grades_of_iec_60422(kv, values, grade):
    assert judged(readings(**values), kv=kv)[0].metrics["oil_grade"] == grade


def test_cnaim_example_5():
    """The example prints 1,460: it gives 15 ppm of water 2 points, where its Table 203 gives none."""
    for water_ppm, score in ((15, 1300), (15.1, 1460)):
        finding, _ = judged(readings(oil_water_ppm=water_ppm, oil_acidity_mg_koh_g=0.2, oil_breakdown_kv=25), kv=33)
        (symptom,) = finding.symptoms
        assert (finding.metrics["oil_score"], symptom.factor, symptom.least_score) == (score, 1.2, 5.5)


def test_only_a_full_set_of_good_tests_earns_credit():
    assert judged(readings(oil_breakdown_kv=25), kv=33)[0].symptoms[0].factor == 1.1
    assert judged(readings(oil_breakdown_kv=70))[0].symptoms[0].factor == 1
    assert (
        judged(readings(oil_breakdown_kv=70, oil_water_ppm=5, oil_acidity_mg_koh_g=0.01))[0].symptoms[0].factor == 0.9
    )


@pytest.mark.parametrize(("ppm", "dp"), [(0, 1000), ("<0.01", 1000), (0.1, 717), (1, 431), (5, 232), (50, 100)])
def test_chendong(ppm, dp):
    assert judged(readings(furan_2fal_ppm=ppm))[0].metrics["paper_dp"] == pytest.approx(dp, abs=0.5)


def test_paper_life():
    # By hand: DP 431.4 leaves 0.6705 of the life, after 20 years.
    finding, _ = judged(readings("2026-01-01", furan_2fal_ppm=1), commissioned=2006)
    assert finding.metrics["paper_years_left"] == pytest.approx(20 * 0.6705 / 0.3295, abs=0.05)


def test_treating_the_oil_does_not_mend_spent_paper():
    rows = readings(furan_2fal_ppm=5, oil_water_ppm=45), readings("2025-09-01", furan_2fal_ppm=0.2)
    finding, rules = judged(*rows, work="oil_treatment")
    (symptom,) = finding.symptoms
    assert (symptom.group, symptom.factor, symptom.mended_by) == ("furan", 1.1, ())
    assert symptom.least_score == pytest.approx(7, abs=0.05) and "furans-show-spent-paper" in rules


def test_the_worst_place_counts_and_several_fair_results_are_watched():
    taken = [("oil_water_ppm", 25, "A"), ("oil_water_ppm", 5, "B"), ("oil_tension_mn_m", 25, "B")]
    rows = [readings(parameter=name, value=value, position=place) for name, value, place in taken]
    assert "oil-results-only-fair" in judged(*rows)[1]
    assert "oil-results-only-fair" not in judged(rows[0])[1]


def test_oil_is_not_graded_without_a_voltage():
    result = audit(equipment=[{"id": "T"}], measurements=[readings(oil_water_ppm=25)])
    assert "kv" in gaps(result, "oil_and_paper", "T")


def test_it_passes_the_checks_for_plugins():
    check_plugin(site(equipment=[UNIT], measurements=[readings(furan_2fal_ppm=5.6, oil_water_ppm=38)]))
