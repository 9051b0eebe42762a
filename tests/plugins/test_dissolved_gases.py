from datetime import date

import pytest

from gridaudit.testing import check_plugin
from gridaudit_plugins.dissolved_gases import duval
from support import advice, audit, gaps, site

QUIET = (9, 6, 3, 2, 0.4)
ARC = (700, 180, 25, 290, 260)
UNIT = {"id": "T", "kv": 110, "commissioned": 2005}


def sample(day, levels=(), **more):
    names = ("h2_ppm", "ch4_ppm", "c2h6_ppm", "c2h4_ppm", "c2h2_ppm")
    return {"asset": "T", "date": day, **dict(zip(names, levels, strict=False)), **more}


def placed(position, day, levels):
    gases = list(sample(day, levels).items())[2:]
    return [sample(day, parameter=name, value=ppm, position=position) for name, ppm in gases]


def judged(*samples, work=(), **unit):
    done = [{"asset": "T", "work": kind, "date": day} for kind, day in work]
    result = audit(equipment=[UNIT | unit], measurements=list(samples), work_done=done)
    return result.finding("dissolved_gases", "T"), {rule for rule in advice(result) if rule.startswith("gas")}


def yearly(*levels):
    return [sample(f"{2026 - len(levels) + index}-06-01", own) for index, own in enumerate(levels)]


@pytest.mark.parametrize(
    ("h2", "ch4", "c2h2", "c2h4", "c2h6", "zone", "verdict"),
    [
        (37800, 1740, 8, 8, 249, "PD", "suspect"),
        (305, 100, 541, 161, 33, "D1", "arcing"),
        (1230, 163, 692, 233, 27, "D1", "arcing"),
        (440, 89, 757, 304, 19, "D2", "arcing"),
        (2850, 1115, 3675, 1987, 138, "D2", "arcing"),
        (360, 610, 9, 260, 259, "T2", "overheating"),
        (48, 610, 0, 10, 29, "PD", "suspect"),
        (6709, 10500, 750, 17700, 1400, "T3", "overheating"),
        (290, 966, 57, 1810, 299, "T3", "overheating"),
    ],
)
def test_the_faults_of_iec_tc_10(h2, ch4, c2h2, c2h4, c2h6, zone, verdict):
    metrics = judged(*yearly((h2, ch4, c2h6, c2h4, c2h2)))[0].metrics
    assert (metrics["status"], metrics["fault_type"], metrics["verdict"]) == (3, zone, verdict)


@pytest.mark.parametrize(
    ("ppm", "zone"), [((98, 2, 0), "PD"), ((80, 20, 0), "T2"), ((96, 0, 4), "DT"), ((64, 23, 13), "D2")]
)
def test_a_sample_on_a_boundary(ppm, zone):
    assert duval.zone(duval.shares(*ppm)) == zone


@pytest.mark.parametrize(
    ("hydrogen", "air", "status"),
    [
        ([40], {}, 1),
        ([41], {}, 2),
        ([91], {}, 3),
        ([75], {"o2_ppm": 2000, "n2_ppm": 60000}, 1),
        ([91], {"o2_ppm": 2000, "n2_ppm": 60000}, 2),
        ([91], {"o2_ppm": 0, "n2_ppm": 0}, 3),
        ([5, 35], {}, 2),
        ([5, 20, 35], {}, 3),
        ([20, 25, 30], {}, 1),
    ],
)
def test_the_status_follows_the_levels_steps_and_rates_of_ieee(hydrogen, air, status):
    samples = [own | air for own in yearly(*((ppm,) for ppm in hydrogen))]
    assert judged(*samples)[0].metrics["status"] == status


def test_cnaim_example_5():
    finding, _ = judged(*yearly((10, 10, 10, 10, 5), (50, 25, 25, 25, 10)), kv=33)
    (symptom,) = finding.symptoms
    assert (finding.metrics["gas_score"], symptom.factor) == (1040, 1.5)
    assert symptom.least_score == pytest.approx(4.727, abs=5e-4)
    assert [step.result for step in finding.steps if step.label == "Gas score of the sample before"] == [240]
    assert judged(*yearly((10, 10, 10, 10, 5), (50, 25, 25, 25, 10)), kv=11)[0].symptoms[0].factor == 1


def test_acetylene_alone_shows_arcing():
    finding, rules = judged(
        *(sample(f"{year}-06-10", c2h2_ppm=ppm) for year, ppm in [(2023, 2), (2024, 14), (2025, 65)])
    )
    assert (rules, finding.metrics["fault_type"]) == ({"gases-show-arcing"}, None)
    assert finding.symptoms[0].least_score == 8


@pytest.mark.parametrize(
    ("samples", "rules"),
    [
        (yearly((0, 0, 0, 0, 0)), set()),
        (yearly((9, 6, 3, 2, 0), (9, 6, 3, 2, "<0.5"), (9, 6, 3, 2, 0.6)), set()),
        (yearly((9, 6, 3, 2, "<50")), set()),
        ([sample("2025-06-01", QUIET, co_ppm=1500, co2_ppm=20000)], set()),
        (yearly((8, 15, 9, 75, 0), (8, 14, 9, 68, 0)), {"gases-raised"}),
        (yearly((30, 200, 60, 400, 0), (30, 205, 60, 410, 0)), {"gases-suggest-fault"}),
        (yearly((40, 95, 35, 70, 1), (85, 210, 70, 380, 10)), {"gases-show-overheating"}),
        (yearly(QUIET, (120, 6, 3, 2, 0)), {"gases-may-be-growing"}),
        (yearly(QUIET, (20, 8, 3, 6, 14)), {"gases-suggest-fault"}),
        (yearly((30, 200, 60, 400, 1), (90, 205, 60, 410, 60)), {"gases-show-arcing"}),
        ([*yearly(QUIET, ARC), sample("2025-06-08", ARC), sample("2025-09-01", co_ppm=9)], {"gases-show-arcing"}),
        ([*placed("A", "2025-06-01", ARC), *placed("B", "2025-07-01", QUIET)], {"gases-show-arcing"}),
        ([*placed("OLTC", "2025-06-01", ARC), *placed("tank", "2025-06-01", QUIET)], set()),
        ([sample("2004-06-01", ARC), sample("2025-06-01", QUIET), sample("2026-06-01", ARC)], set()),
    ],
)
def test_advice(samples, rules):
    assert judged(*samples)[1] == rules


def test_the_highest_sample_of_one_day_counts():
    finding, _ = judged(sample("2025-06-01", [10]), sample("2025-06-01", [20]), sample("2025-06-01", ["<5"]))
    assert (finding.metrics["h2_ppm"], finding.metrics["next_sample"]) == (20, date(2026, 6, 1))


def test_a_stale_sample_asks_for_a_new_one_and_counts_only_if_severe():
    finding, rules = judged(sample("2012-05-01", (115, 3, 1, 1, 1)))
    assert (rules, finding.metrics["fault_type"], finding.symptoms) == ({"gas-sample-stale"}, None, [])
    finding, rules = judged(sample("2012-05-01", ARC))
    assert "gas-fault-not-followed-up" in rules and finding.symptoms[0].least_score >= 8


def test_only_a_repair_ends_arcing():
    finding, rules = judged(*yearly(ARC), work=[("repair", "2025-07-01")])
    assert (rules, list(finding.symptoms)) == ({"gas-sample-before-work"}, [])
    dried = [("drying", "2025-07-01")]
    assert judged(*yearly(ARC), work=dried)[1] == {"gases-show-arcing", "gas-sample-before-work"}
    assert judged(*yearly(ARC), sample("2025-08-01", QUIET), work=dried)[1] == {"gases-show-arcing"}


def test_a_tap_changer_is_not_judged():
    result = audit(equipment=[UNIT | {"equipment_class": "tap_changer"}], measurements=yearly(ARC))
    assert "tap changer" in gaps(result, "dissolved_gases", "T") and "gases-show-arcing" not in advice(result)


def test_the_report_has_the_triangle(tmp_path):
    result = check_plugin(site(equipment=[UNIT], measurements=yearly(QUIET, ARC)))
    assert "T: трикутник Дюваля 1" in result.write(tmp_path, ["html"], lang="uk")[0].read_text(encoding="utf-8")


def test_an_unfilled_form_does_not_erase_arcing():
    samples = sample("2025-09-01", (310, 65, 12, 90, 160)), sample("2025-10-01", (0, 0, 0, 0, 0))
    assert judged(*samples)[1] == {"gases-show-arcing", "gas-sample-not-credible"}
    assert judged(*samples, work=[("repair", "2025-09-20")])[1] == judged(samples[1])[1] == set()


def test_percentages_are_not_taken_for_a_healthy_unit():
    finding, rules = judged(sample("2025-09-01", (0.031, 0.0065, 0.0012, 0.009, 0.016)))
    assert (finding.metrics["verdict"], rules) == ("unknown", {"gas-sample-not-credible"})
    assert judged(sample("2025-09-01", (1.2, 0.4, 0.1, 0.1, 0)))[1] == set()
