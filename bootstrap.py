"""Set gridaudit up in .venv with nothing but Python, then audit the example, open the page or run the tests.

python bootstrap.py example     writes out/switchyard/report.pdf
python bootstrap.py open        opens the page; further arguments go to 'gridaudit open'
python bootstrap.py test        runs the tests; further arguments go to pytest
python bootstrap.py lint        runs ruff, mypy and import-linter
python bootstrap.py bench       runs the benchmarks, or those named
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / "python"
PANGO_PACKAGES = ["libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz-subset0"]


def run(*command: object, quiet: bool = False) -> int:
    return subprocess.run([str(part) for part in command], cwd=ROOT, capture_output=quiet, check=False).returncode


def stamp_of(extra: str) -> Path:
    return VENV / f"gridaudit-{extra or 'base'}.stamp"


def digest() -> str:
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()


def install(extra: str = "") -> None:
    """Does nothing if this extra is already installed from the same pyproject.toml."""
    stamp = stamp_of(extra)
    if stamp.exists() and stamp.read_text() == digest():
        return
    print("Installing into .venv; the first time takes a minute or two.", flush=True)
    if not shutil.which("pip", path=SCRIPTS) and run(sys.executable, "-m", "venv", VENV):
        sys.exit("Python could not make a virtual environment. On Debian or Ubuntu: sudo apt install python3-venv")
    if run(PYTHON, "-m", "pip", "install", "--quiet", "--prefer-binary", "--editable", f".[{extra}]" if extra else "."):
        sys.exit("pip could not install the dependencies; its message is above.")
    stamp.write_text(digest())


def set_up_pango() -> None:
    """Unasked only as root. If it stays absent, the audit makes a plainer PDF or says what to install."""
    if run(PYTHON, "-c", "import weasyprint", quiet=True) == 0:
        return
    root = hasattr(os, "geteuid") and os.geteuid() == 0
    sudo = [] if root else ["sudo"]
    commands = {
        "apt-get": [[*sudo, "apt-get", "update"], [*sudo, "apt-get", "install", "-y", *PANGO_PACKAGES]],
        "dnf": [[*sudo, "dnf", "install", "-y", "pango"]],
        "brew": [["brew", "install", "pango"]],
    }
    steps = next((steps for manager, steps in commands.items() if shutil.which(manager)), [])
    question = f"Archival PDFs need the Pango library. Run '{' '.join(steps[-1])}'? [y/N] " if steps else ""
    if steps and (root or (sys.stdin.isatty() and input(question).strip().lower() == "y")):
        for step in steps:
            run(*step)


def main(task: str = "", *arguments: str) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file may be started by any Python
        sys.exit("gridaudit needs Python 3.11 or newer.")
    if task == "example":
        install()
        set_up_pango()
        return run(PYTHON, "-m", "gridaudit", "audit", "examples/switchyard/site.yaml", "--out", "out/switchyard")
    if task == "open":
        install()
        signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the page
        return subprocess.call([PYTHON, "-m", "gridaudit", "open", *arguments])
    if task == "test":
        install("test")
        set_up_pango()
        return run(PYTHON, "-m", "pytest", "-q", "-n", "auto", *arguments)
    if task == "lint":
        install("test,lint")
        checks = [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]]
        return max(run(SCRIPTS / name, *options) for name, *options in checks)
    if task == "bench":
        install("bench")
        set_up_pango()
        return run(PYTHON, "benchmarks/run.py", *arguments)
    print(__doc__)
    return 2


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
