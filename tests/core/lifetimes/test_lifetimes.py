import json
import math

import numpy as np
import pytest
from scipy.optimize import minimize

from gridaudit.lifetimes.estimation import CannotFit, Fit, Records, fit, kaplan_meier
from gridaudit.lifetimes.replacement import best_replacement
from support import audit, reference, run


def records(time, event, entry=None):
    return Records(np.array(time, float), np.array(event, bool), np.array(entry or [0] * len(time), float))


def test_the_reference_fits_and_replacement_age(capsys):
    path, costs = reference("lifetimes/circuit_breaker.csv"), ["--planned-cost", 1, "--failure-cost", 5]
    weibull, gompertz = (
        json.loads(run(capsys, "fit", path, "--law", law, "--json", *costs)[1]) for law in ("weibull", "gompertz")
    )
    assert [weibull["shape"], weibull["scale"]] == pytest.approx([3.726745, 81.1473], rel=1e-5)
    assert [gompertz["shape"], gompertz["rate"]] == pytest.approx([0.0039078, 0.075795], rel=1e-4)
    assert [weibull["replacement"][key] for key in ("age_years", "cost_per_year")] == pytest.approx(
        [51.571, 0.0133709], rel=1e-4
    )


@pytest.mark.parametrize("law", ["weibull", "gompertz"])
def test_estimates_and_intervals_match_a_general_optimiser(law):
    rng = np.random.default_rng(1)
    life, entry = 40 * rng.weibull(3, 400), rng.uniform(0, 25, 400)
    life, entry = life[life > entry], entry[life > entry]
    data = Records(np.ceil(np.minimum(life, entry + 15)), life < entry + 15, entry)  # whole years, so many ties

    def misfit(logs):
        shape, scale = np.exp(logs)
        t, e = data.time / scale, data.entry / scale
        hazard, exposure = (
            (t ** (shape - 1), t**shape - e**shape)
            if law == "weibull"
            else (np.exp(t), shape * (np.exp(t) - np.exp(e)))
        )
        return exposure.sum() - np.log(shape / scale * hazard[data.event]).sum()

    best, found = minimize(misfit, [0, 3], method="Nelder-Mead", tol=1e-10), fit(data, law)
    steps = np.eye(2) * 1e-4
    hessian = [
        [
            (misfit(best.x + a + b) - misfit(best.x + a - b) - misfit(best.x - a + b) + misfit(best.x - a - b)) / 4e-8
            for a in steps
        ]
        for b in steps
    ]
    upper = np.exp(best.x + 1.96 * np.sqrt(np.diag(np.linalg.inv(hessian))))
    assert [found.shape, found.scale, found.log_likelihood] == pytest.approx([*np.exp(best.x), -best.fun], rel=1e-5)
    assert [found.shape_interval[1], found.scale_interval[1]] == pytest.approx(upper, rel=1e-3)


def test_a_unit_is_at_risk_only_after_it_enters():
    ages, shares = kaplan_meier(records([2, 5, 5, 6, 9], [1, 1, 1, 0, 1], [0, 0, 0, 3, 5]))
    assert (list(ages), list(shares)) == ([2, 5, 9], pytest.approx([2 / 3, 2 / 9, 0]))


@pytest.mark.parametrize(
    ("data", "law", "words"),
    [
        (records([5, 9, 9], [1, 0, 0]), "weibull", "at least 2 failures"),
        (records([9, 9, 9], [1, 1, 0]), "weibull", "at or near the oldest age"),
        (records([0.1, 0.2, 30, 40], [1, 1, 0, 0]), "gompertz", "Try the Weibull"),
    ],
)
def test_records_that_settle_nothing_get_a_reason(data, law, words):
    with pytest.raises(CannotFit, match=words):
        fit(data, law)


@pytest.mark.parametrize(("shape", "failure_cost"), [(1, 5), (0.7, 5), (3, 1)])
def test_run_to_failure(shape, failure_cost):
    policy = best_replacement(Fit("weibull", shape, 20, (0, 0), (0, 0), 0), 1, failure_cost, 0)
    assert (policy.age_years, policy.cost_per_year) == (
        None,
        pytest.approx(failure_cost / (20 * math.gamma(1 + 1 / shape))),
    )


def test_a_register_with_dates_gives_the_same_fit_as_its_ages(capsys, tmp_path):
    (tmp_path / "a.csv").write_text("id;commissioned;failed;retired\nA;1980;2012\nB;1992;2016\nC;1984;;2008\nD;2004\n")
    (tmp_path / "b.csv").write_text("time,event,entry\n32,1,20\n24,1,8\n24,0,16\n20,0,0\n")
    dates = ["--records-from", 2000, "--as-of", 2024, "--out", tmp_path, "--formats", "html"]
    first, second = (
        json.loads(run(capsys, "fit", tmp_path / name, "--json", *dates)[1].splitlines()[0])
        for name in ("a.csv", "b.csv")
    )
    assert first["shape"] == pytest.approx(second["shape"])
    assert "few failures" in first["notes"][0]
    assert "Kaplan–Meier" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_site_can_use_a_gompertz_law_for_a_type():
    law = {"id": "fitted", "kind": "gompertz", "shape": 0.004, "scale_years": 10}
    result = audit(
        lifetime_laws=[law],
        asset_types=[{"id": "t", "lifetime_law": "fitted"}],
        equipment=[{"id": "U", "type": "t", "commissioned": 2006, "service_life_years": 30}],
    )
    assert result.finding("age_risk", "U").metrics["failure_rate_per_year"] == pytest.approx(0.0004 * math.e**2)


def test_a_failure_after_removal_is_an_error(capsys, tmp_path):
    (tmp_path / "a.csv").write_text("commissioned,failed,retired\n1980,2012,2005\n")
    status, printed = run(capsys, "fit", tmp_path / "a.csv")
    assert (status, "after its removal" in printed) == (2, True)
