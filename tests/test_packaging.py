import runpy
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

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


@pytest.mark.parametrize(
    ("system", "machine", "version", "is_built"),
    [
        ("darwin", "arm64", "Darwin Kernel Version 23.0.0: Fri Sep 15", True),
        ("darwin", "arm64", "Darwin Kernel Version 22.6.0: Wed Jul  5", False),
        ("darwin", "x86_64", "Darwin Kernel Version 23.0.0: Fri Sep 15", False),
        ("win32", "AMD64", "10.0.19045", True),
        ("win32", "ARM64", "10.0.22631", False),
    ],
)
def test_plutoprint_is_asked_for_only_where_it_has_a_wheel(system, machine, version, is_built):
    needed = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"])
    platform = {"sys_platform": system, "platform_machine": machine, "platform_version": version}
    assert sum(own.name == "plutoprint" and own.marker.evaluate(platform) for own in needed) == is_built


def test_each_public_name_says_what_it_is_and_gives_its_parameters():
    api = runpy.run_path(str(ROOT / "docs/make_api.py"))
    docs = api["described"]()
    for name, arguments in api["surface"]().items():
        if arguments is not None or "." not in name:
            named = [f"`{own.strip('*=')}`" for own in arguments or () if own != "*"]
            assert docs[name] and [own for own in named if own not in docs[name]] == [], name
