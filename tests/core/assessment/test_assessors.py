"""The contract between core and an assessor."""

from types import SimpleNamespace

import numpy as np
import pytest

import gridaudit
from gridaudit import Assessor, Finding, Metric
from support import site

OLD = {"id": "U", "commissioned": 2006, "service_life_years": 15}


def plugin(*assessors):
    return SimpleNamespace(register_assessors=gridaudit.hookimpl(lambda: assessors))


def assessor(run, name="mine", **more):
    return Assessor(name, "Mine", [Metric("score", "Score")], run, **more)


def half_done(context):
    yield Finding("U", {"score": 1.0})
    raise RuntimeError("out of tea")


@pytest.mark.parametrize(
    ("run", "words"),
    [
        (half_done, "out of tea"),
        (lambda context: [Finding("U", {"other": 1.0})], "other is not declared"),
        (lambda context: [Finding("U", {"score": float("nan")})], "must be None"),
        (lambda context: [Finding("U", {"score": "high"})], "declared as float"),
        (lambda context: [Finding("nobody", {"score": 1.0})], "not an id"),
    ],
)
def test_a_failing_assessor_does_not_stop_the_others(run, words):
    result = gridaudit.audit(site([plugin(assessor(run))], equipment=[OLD]))
    assert not result.complete
    assert words in result.to_dict()["failures"][0]["error"]
    assert "mine" not in {finding.assessor for finding in result.findings}
    assert result.finding("age_risk", "U").metrics["beyond_service_life"] is True


def test_an_assessor_reads_the_findings_that_it_waits_for():
    def doubled(context):
        return [
            Finding(f.subject, {"score": 2 * np.float64(f.metrics["age_years"])}) for f in context.findings("age_risk")
        ]

    result = gridaudit.audit(site([plugin(assessor(doubled, "a_first", after=["age_risk"]))], equipment=[OLD]))
    score = result.finding("a_first", "U").metrics["score"]
    assert (score, type(score)) == (40, float)


def test_nothing_is_built_on_a_failed_assessor():
    plugins = [plugin(assessor(half_done), assessor(lambda context: [], "later", after=["mine"]))]
    failures = gridaudit.audit(site(plugins, equipment=[OLD])).to_dict()["failures"]
    assert [failure["assessor"] for failure in failures] == ["mine", "later"]
