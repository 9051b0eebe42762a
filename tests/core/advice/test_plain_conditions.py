"""The quick reading of conditions, held to rule-engine's."""

import random
import subprocess
import sys

import pytest

from gridaudit.advice.interpreted import interpreted_test
from gridaudit.advice.logic import ConditionError, Symbol
from gridaudit.advice.plain_conditions import plain_test
from gridaudit.advice.vocabulary import Term

SYMBOLS = {
    "v0": Symbol("x", False, Term(float)),
    "v1": Symbol("y", False, Term(float)),
    "v2": Symbol("flag", False, Term(bool)),
    "v3": Symbol("word", False, Term(str, choices=("a", "b", "c"))),
    "v4": Symbol("x", True, Term(float)),
}
NUMBERS = [None, 0, 0.1, 0.2, 0.3, 3, -2.5]
VALUES = {"x": NUMBERS, "y": NUMBERS, "flag": [None, True, False], "word": [None, "a", "b"]}


def number(rng):
    return " ".join(
        [
            *(f"{rng.choice(['v0', 'v1', '0.1', '3'])} {rng.choice('+-*')}" for _ in range(rng.randrange(3))),
            rng.choice(["v0", "v1", "0.3", "0"]),
        ]
    )


def condition(rng, depth=3):
    if depth and rng.random() < 0.7:
        form = rng.choice(["{} and {}", "{} or {}", "not {}", "({})", "not ({}) or {}"])
        return form.format(condition(rng, depth - 1), condition(rng, depth - 1))
    comparison = f"{number(rng)} {rng.choice(['<', '<=', '>', '>=', '==', '!='])} {number(rng)}"
    return rng.choice([comparison] * 4 + ["v2", "v4", 'v3 == "a"', 'v3 != "b"', 'v3 in ["a", "c"]', 'v3 not in ["b"]'])


def test_both_give_the_same_answer():
    rng, seen = random.Random(1), set()
    for expression in (condition(rng) for _ in range(400)):
        plain, interpreted = plain_test(expression, SYMBOLS), interpreted_test(expression, SYMBOLS)
        for values in ({name: rng.choice(own) for name, own in VALUES.items()} for _ in range(12)):
            assert plain(values.get) is interpreted(values.get), (expression, values)
            seen.add(plain(values.get))
    assert seen == {True, False, None}


def test_sums_are_exact_in_decimals():
    assert plain_test("v0 * 3 == 0.3", SYMBOLS)({"x": 0.1}.get) is True


@pytest.mark.parametrize(
    "expression", ["v0", "v0 < v1 < 3", "v3 == 3", 'v3 == "z"', 'v0 == "a"', "v2 + 1 > 0", 'v3 == "a" "b"', "v0 <", ""]
)
def test_what_is_wrong_is_left_to_rule_engine_to_refuse(expression):
    assert plain_test(expression, SYMBOLS) is None
    with pytest.raises(ConditionError):
        interpreted_test(expression, SYMBOLS)


def test_a_register_is_audited_without_the_slow_libraries():
    program = (
        "import sys, gridaudit\n"
        "gridaudit.audit(gridaudit.load({'equipment': [{'id': 'A', 'commissioned': 1990}]}))\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", program], check=True, capture_output=True, text=True).stdout.split()
    assert "gridaudit.advice.engine" in loaded
    assert {"rule_engine", "scipy", "networkx"}.isdisjoint(loaded)
