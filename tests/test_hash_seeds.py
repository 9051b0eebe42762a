"""The order of a set of strings changes with Python's hash seed. No result may."""

import os
import subprocess
import sys

from support import EXAMPLES, ROOT

SEEDS = ("0", "2", "6")
DIGESTS = """
import hashlib, pathlib, sys, tempfile
import gridaudit

for folder in sys.argv[1:]:
    with tempfile.TemporaryDirectory() as out:
        made = gridaudit.plan(gridaudit.audit(gridaudit.load(folder)), 3e6, 2)
        for path in made.write(out, ["json", "html"]):
            print(pathlib.Path(folder).name, path.name, hashlib.sha256(path.read_bytes()).hexdigest())
"""


def test_the_examples_give_the_same_bytes_under_any_hash_seed():
    command = [sys.executable, "-X", "utf8", "-c", DIGESTS, *EXAMPLES]
    runs = [
        subprocess.Popen(command, stdout=subprocess.PIPE, cwd=ROOT, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in SEEDS
    ]
    first, *others = (run.communicate()[0].decode().splitlines() for run in runs)
    assert len(first) == 2 * len(EXAMPLES)
    assert others == [first] * len(others)
