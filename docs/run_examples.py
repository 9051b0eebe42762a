"""Follow the docs word for word, each page in an empty folder that holds a copy of examples/.

A block that comes after "Save this as `NAME`:" is saved. Other `sh` and `python` blocks are run with this Python.
Each line of a `text` block must be in what the block before it printed.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *ROOT.glob("examples/**/README.md")]
BLOCK = re.compile(r"(?:[Ss]ave this[^`]*`([^`]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.M | re.S)
# These make an environment or wait for ever. .ci/run and the tests cover them.
NOT_RUN = ("python bootstrap.py", "dask ", "python benchmarks/")


def follow(page: Path) -> list[str]:
    """What went wrong."""
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    printed = ""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(ROOT / "examples", folder / "examples")
        for target, language, body in BLOCK.findall(page.read_text(encoding="utf-8")):
            if target:
                (folder / target).parent.mkdir(exist_ok=True)
                (folder / target).write_text(body, encoding="utf-8")
            elif language == "text":
                if absent := [line for line in body.splitlines() if " ".join(line.split()) not in printed]:
                    return [f"{page.name}: '{absent[0]}' is not in: {printed}"]
            elif language in ("sh", "python") and not any(line.startswith(NOT_RUN) for line in body.splitlines()):
                command = ["bash", "-ec", body] if language == "sh" else [sys.executable, "-c", body]
                done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")
                printed = " ".join((done.stdout + done.stderr).split())
                if done.returncode:
                    return [f"{page.name}: status {done.returncode} from\n{body}{printed}"]
    return []


if __name__ == "__main__":
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for own in pool.map(follow, [*map(Path, sys.argv[1:])] or PAGES) for fault in own]
    sys.exit("\n\n".join(faults) or None)
