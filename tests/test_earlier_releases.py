"""Plugins and rule packs that were written for an earlier release still give their advice."""

import io
import subprocess
import tarfile

import pytest

import gridaudit
from support import ROOT, advice


@pytest.fixture(scope="module", params=["b429add", "7832b2d"])
def release(request, tmp_path_factory):
    command = ["git", "archive", request.param, "plugins", "rules", "examples"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this copy has no git history")
    home = tmp_path_factory.mktemp(request.param)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(home, filter="data")
    return home


@pytest.fixture
def released_plugins(release):
    return release / "plugins/gridaudit_plugins"


def test_released_sites_open_with_the_released_rules_as_the_user_s_own(release):
    for folder in (path.parent for path in sorted(release.glob("examples/*/site.yaml"))):
        result = gridaudit.audit(gridaudit.load(folder), rules=[release / "rules"])
        assert result.complete and result.recommendations, folder.name


def test_released_example_plugins_give_their_advice(release):
    for folder in sorted(release.glob("examples/plugins/*")):
        plugin = folder if (folder / "pyproject.toml").exists() else next(folder.glob("*.py"))
        result = gridaudit.audit(gridaudit.load(folder / "site.yaml", plugins=[plugin]))
        theirs = [
            rule
            for rule in advice(result)
            if not any(f"id: {rule}\n" in own.read_text("utf-8") for own in ROOT.glob("rules/*.yaml"))
        ]
        assert result.complete and theirs, folder.name


def test_every_released_plugin_can_replace_ours(released_plugins, tmp_path):
    copies = [path.parent for path in released_plugins.glob("*/__init__.py")]
    result = gridaudit.audit(gridaudit.load(ROOT / "tests/promised/site", plugins=copies))
    assert len(copies) >= 8 and result.complete and result.write(tmp_path, ["html", "json"])


def test_a_replacement_that_lacks_newer_metrics_loses_no_danger(released_plugins):
    # Past twice its life, and a bushing at four times its nameplate tan δ after a steady climb.
    site = {
        "as_of": "2026-01-01",
        "equipment": [
            {"id": "A", "commissioned": 1970, "service_life_years": 25},
            {"id": "B", "type": "bushing", "commissioned": 2000, "nameplate_tan_delta_percent": 0.4},
        ],
        "measurements": [
            {"asset": "B", "parameter": "bushing_tan_delta_percent", "date": year, "value": value}
            for year, value in ((2021, 0.9), (2023, 1.2), (2025, 1.6))
        ],
    }
    copies = [released_plugins / name for name in ("age_risk", "insulation_forecast")]
    result = gridaudit.audit(gridaudit.load(site, plugins=copies))
    assert "far-past-service-life" in advice(result, "A") and "critical-bushing" in advice(result, "B")


@pytest.mark.parametrize(("heading", "word"), [("status", "spare"), ("Status", "scrapped"), ("Стан", "списано")])
def test_a_column_that_the_users_pack_reads_is_theirs(heading, word, tmp_path):
    (tmp_path / "equipment.csv").write_text(f"id,commissioned,{heading}\nA,1970,{word}\nB,1970,working\n", "utf-8")
    rule = f"{{id: mine, condition: 'asset.{heading.lower()} == \"{word}\"', action: test, priority: high, reason: x}}"
    (tmp_path / "ours.yaml").write_text(f"rules: [{rule}]", "utf-8")
    site = gridaudit.load(tmp_path)
    result = gridaudit.audit(site, rules=[tmp_path / "ours.yaml"])
    assert [(item.subject, item.rule) for item in result.recommendations] == [("A", "mine")]
    assert list(gridaudit.audit(site).site.assets) == ["B"]
