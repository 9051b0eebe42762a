import json
from datetime import date

import pytest

import gridaudit
from support import CASES, EXAMPLES, ROOT, check_working


@pytest.mark.parametrize("case", [own for own in CASES if (own / "expected.json").exists()], ids=lambda path: path.name)
def test_findings_match_the_independent_calculation(case):
    data = gridaudit.audit(gridaudit.load(case / "site.yaml")).to_dict()
    found = {(f["assessor"], f["subject"], f["item"]): f["metrics"] for f in data["findings"]}
    for expected in json.loads((case / "expected.json").read_text()):
        metrics = found[expected["assessor"], expected["subject"], expected["item"]]
        for name, value in expected["metrics"].items():
            if name == "next_test":
                assert abs((date.fromisoformat(metrics[name]) - date.fromisoformat(value)).days) <= 1
            elif value is None or isinstance(value, bool):
                assert metrics[name] is value
            elif name == "unprotected_share":
                assert metrics[name] == pytest.approx(value, abs=1e-4)
            else:
                assert metrics[name] == pytest.approx(value, rel=1e-3 if name != "hazard_index" else 3e-3), name


@pytest.mark.parametrize("folder", CASES + EXAMPLES, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_every_finding_has_working_that_adds_up(folder):
    result = gridaudit.audit(gridaudit.load(folder / "site.yaml"))
    assert result.complete
    assert all(finding.steps for finding in result.findings)
    check_working(result)


def test_the_examples_use_every_assessor():
    results = [gridaudit.audit(gridaudit.load(folder)) for folder in EXAMPLES]
    used = {finding.assessor for result in results for finding in result.findings}
    assert used == set(results[0].site.registry.assessors) - {"unproven_work", "failure_log"}  # they have neither


def test_the_published_switchyard_sums():
    result = gridaudit.audit(gridaudit.load(ROOT / "examples/switchyard/site.yaml"))
    age_risks = [f.metrics["total_risk"] for f in result.findings if f.assessor == "age_risk"]
    assert sum(age_risks) == pytest.approx(1_473_814, abs=1)
    assert sorted(item.subject for item in result.recommendations if item.action == "replace") == [
        "Q1",
        "Q2",
        "Q3",
        "Q4",
        "Q5",
    ]
