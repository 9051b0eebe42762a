import subprocess
import sys
import tomllib

import pytest

import gridaudit
from support import ROOT


def test_every_package_is_shipped():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = [
        ".".join(path.parent.relative_to(ROOT / root).parts)
        for root in ("core", "plugins")
        for path in (ROOT / root).rglob("__init__.py")
    ]
    assert set(listed) == {*found, "gridaudit.page.examples", "gridaudit.rules", "gridaudit.templates"}


def test_every_public_name_can_be_imported():
    assert all(getattr(gridaudit, name) for name in gridaudit.__all__)


@pytest.mark.parametrize("name", ["reference", "api"])
def test_a_generated_page_is_current(name):
    page = subprocess.run(
        [sys.executable, "-X", "utf8", ROOT / f"docs/make_{name}.py", "-"], capture_output=True, check=True
    )
    assert page.stdout.decode().splitlines() == (ROOT / f"docs/{name}.md").read_text(encoding="utf-8").splitlines()
