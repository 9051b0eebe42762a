"""Mutation testing of the plugins' formulas and limits: `python tests/mutants.py [COUNT [WORD]]`.

It needs Linux and `pip install cosmic-ray`, whose operators change the code. A figure in a data file is doubled.
COUNT mutants are drawn with a fixed seed, from the files with WORD in their path. Those that survive are printed.
No file is changed: each mutant lives in a forked process.
"""

import importlib
import os
import random
import re
import signal
import sys
from collections import Counter
from importlib.machinery import SourceFileLoader
from pathlib import Path

import pytest
from cosmic_ray import mutating, plugins
from cosmic_ray.ast import ast_nodes, get_ast

ROOT = Path(__file__).parent.parent
# The files to change, and the tests in tests/plugins that must notice.
TARGETS = {
    "plugins/*/wiring/{limits,rcds,earthing}.py": "wiring_limits wiring safe_wiring",
    "plugins/*/protection/{curves,capacity}.py": "wiring_limits wiring fire_hazard",
    "plugins/*/dissolved_gases/{ieee,duval,cnaim,diagnosis,history}.py": "transformer_limits dissolved_gases",
    "plugins/*/oil_and_paper/{oil,paper}.py": "transformer_limits oil_and_paper",
    "plugins/*/health_index/{formulas}.py": "transformer_limits health_index",
    "plugins/*/loading/{thermal}.py": "transformer_limits capacity",
    "plugins/*/overcurrent_risk/{formulas}.py": "overcurrent_risk breaker_duty",
    "plugins/*/insulation_forecast/{formulas}.py": "insulation_forecast",
    "plugins/*/markov_reliability/{measures}.py": "markov_reliability",
    "rules/{*}.yaml": "thresholds",
    "templates/{norms}.yaml": "norm_limits",
}
OPERATORS = re.compile(
    r"NumberReplacer|ReplaceAndWithOr|ReplaceOrWithAnd"
    r"|ReplaceComparisonOperator_(Lt_LtE|LtE_Lt|Gt_GtE|GtE_Gt|Lt_Gt|Gt_Lt|LtE_GtE|GtE_LtE)$"
    r"|ReplaceBinaryOperator_(Add_Sub|Sub_Add|Mul_Div|Div_Mul)$"
)
LIMIT_IN_DATA = re.compile(r"(?m)(?:^  [a-z_]+: |\b(?:watch|fail|emergency): )([\d.]+)(?=$|[,}])")
LONGEST_SECONDS = 600  # a run that is stopped counts as caught, and the wiring tests take two minutes


def mutants_of(path):
    """For each, a function that gives the changed text."""
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".yaml":
        for found in LIMIT_IN_DATA.finditer(text):
            yield lambda at=found: f"{text[: at.start(1)]}{2 * float(at[1]):g}{text[at.end(1) :]}"
        return
    nodes = list(ast_nodes(get_ast(text)))
    for name in filter(OPERATORS.search, sorted(plugins.operator_names())):
        operator = plugins.get_operator(name)()
        for place in range(sum(len(list(operator.mutation_positions(node))) for node in nodes)):
            yield lambda operator=operator, place=place: mutating.mutate_code(text, operator, place)


def run_tests(path, text, tests):
    """In a forked process, which ends with pytest's status."""
    get_code, read_bytes, read_text = SourceFileLoader.get_code, Path.read_bytes, Path.read_text
    SourceFileLoader.get_code = lambda own, name: (
        compile(text, own.path, "exec") if Path(own.path) == path else get_code(own, name)
    )
    Path.read_bytes = lambda own: text.encode() if own == path else read_bytes(own)
    Path.read_text = lambda own, *more, **named: text if own == path else read_text(own, *more, **named)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    signal.alarm(LONGEST_SECONDS)
    files = [str(ROOT / f"tests/plugins/test_{name}.py") for name in tests.split()]
    os._exit(pytest.main(["-x", "-q", "--tb=no", "-p", "no:cacheprovider", *files]))


def main(count="400", word=""):
    for library in ("numpy", "scipy.optimize", "scipy.sparse", "networkx", "pydantic", "hypothesis", "jinja2"):
        importlib.import_module(library)  # once, for all the forks
    every = []
    for pattern, tests in TARGETS.items():
        start, names, end = re.split("[{}]", pattern)
        paths = sorted(path for name in names.split(",") for path in ROOT.glob(start + name + end) if word in str(path))
        if paths and _status(_start(None, "", tests)):
            sys.exit(f"The tests for {pattern} fail with nothing changed.")
        every += [(path, mutant, tests) for path in paths for mutant in mutants_of(path)]
    waiting, running, tried, caught = (
        random.Random(1).sample(every, min(int(count), len(every))),
        {},
        Counter(),
        Counter(),
    )
    while waiting or running:
        while waiting and len(running) < (os.cpu_count() or 1):
            path, mutant, tests = waiting.pop()
            text = mutant()
            running[_start(path, text, tests)] = path, text
        process, status = os.wait()
        path, text = running.pop(process)
        name = "/".join(path.parts[-2:])
        tried[name] += 1
        caught[name] += status != 0
        if status == 0:
            lines = enumerate(zip(path.read_text(encoding="utf-8").splitlines(), text.splitlines(), strict=False), 1)
            number, line = next(((number, new) for number, (old, new) in lines if old != new), (0, ""))
            print(f"{tried.total()}: survived {name}:{number}: {line.strip()}", flush=True)
    print(*(f"{name}: {caught[name]} of {tried[name]}" for name in sorted(tried)), sep="\n")
    print(f"Caught {caught.total()} of {tried.total()}, drawn from {len(every)}")


def _start(path, text, tests):
    return os.fork() or run_tests(path, text, tests)


def _status(process):
    return os.waitpid(process, 0)[1]


if __name__ == "__main__":
    main(*sys.argv[1:])
