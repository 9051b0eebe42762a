"""Helpers shared by the tests."""

import math
import os
from pathlib import Path

import pytest

import gridaudit
from gridaudit.cli import main
from gridaudit.testing import _wrong_working, build_site

ROOT = Path(__file__).parent.parent
CASES = sorted(path.parent for path in (ROOT / "tests" / "cases").glob("*/site.yaml"))
EXAMPLES = sorted(path.parent for path in (ROOT / "examples").glob("*/site.yaml"))
DELTA = math.log(1.08)
ONLY_WHAT_PAYS = {"planning": {"fund_advice": "none"}}
PEOPLE = {"consequences": {"presence_probability": 0.1, "fatality_probability": 0.5, "value_of_life": 1_000_000}}


def unit(name="U", cost=100, aged=0.3, **more):
    """Its loss is 2 × cost × its rate, which a replacement lowers from `aged` to 0.1."""
    life = {"commissioned": 1990, "service_life_years": 25, "replacement_cost": cost}
    return {"id": name, **life, "failure_rate_per_year": 0.1, "aged_failure_rate_per_year": aged, **more}


def site(plugins=(), **tables):
    return build_site(*plugins, **tables)


def audit(plugins=(), rules=(), **tables):
    """An audit in which no assessor failed and every line of working adds up."""
    result = gridaudit.audit(site(plugins, **tables), rules=rules)
    assert result.complete, result.assessment.failures[0].traceback
    check_working(result)
    return result


def errors(**tables):
    with pytest.raises(gridaudit.InputError) as raised:
        site(**tables)
    return str(raised.value)


def gaps(result, assessor, subject):
    return " ".join(
        str(gap.reason) for gap in result.not_assessed if (gap.assessor, gap.subject) == (assessor, subject)
    )


def advice(result, subject=None):
    """The ids of the rules behind the standing recommendations."""
    return {
        reason.rule.id for item in result.recommendations if subject in (None, item.subject) for reason in item.reasons
    }


def check_working(result):
    assert list(_wrong_working(result)) == []


def run(capsys, *arguments):
    """The command's exit status and everything it printed."""
    with pytest.raises(SystemExit) as stopped:
        main([str(argument) for argument in arguments])
    printed = capsys.readouterr()
    return stopped.value.code, printed.out + printed.err


def reference(name):
    folder = os.environ.get("GRIDAUDIT_REFERENCE_DATA")
    if not folder:
        pytest.skip("GRIDAUDIT_REFERENCE_DATA is not set")
    return Path(folder) / name
