import json
import subprocess
import sys
from dataclasses import replace

import pytest

import gridaudit_plugins.age_risk
from support import ROOT, run

SWITCHYARD = ROOT / "examples/switchyard/site.yaml"


def test_audit_writes_only_what_was_asked_for(capsys, tmp_path):
    status, printed = run(capsys, "audit", SWITCHYARD, "--out", tmp_path, "--formats", "json")
    assert (status, [path.name for path in tmp_path.glob("[!.]*")]) == (0, ["result.json"])
    assert "Q1: Rated below the fault current" in printed
    first = json.loads((tmp_path / "result.json").read_text())["recommendations"][0]
    assert (first["action"], first["priority"], first["rule"]) == ("replace", "critical", "over-duty")


@pytest.mark.parametrize(("priority", "status"), [("high", 0), ("medium", 3), ("low", 3)])
def test_fail_on(capsys, tmp_path, priority, status):
    drill = ROOT / "examples/drill/site.yaml"
    assert run(capsys, "audit", drill, "--out", tmp_path, "--formats", "json", "--fail-on", priority)[0] == status


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.yaml"], "cannot be read"),
        ([SWITCHYARD, "--formats", "pfd"], "Did you mean 'pdf'"),
        ([SWITCHYARD, "--rules", "absent.yaml"], "cannot be read"),
        ([SWITCHYARD, "--formats", "json", "--out", SWITCHYARD], "cannot be written"),
    ],
)
def test_bad_input_is_status_2(capsys, arguments, words):
    status, printed = run(capsys, "audit", *arguments)
    assert status == 2
    assert words in printed


def test_a_failed_assessor_is_status_1_and_marks_the_report(capsys, tmp_path, monkeypatch):
    plugin = gridaudit_plugins.age_risk
    failing = replace(plugin.ASSESSOR, run=lambda context: 1 / 0)
    monkeypatch.setattr(plugin, "PLUGIN", replace(plugin.PLUGIN, assessors=[failing]))
    status, printed = run(capsys, "audit", SWITCHYARD, "--out", tmp_path, "--formats", "json,html")
    result = json.loads((tmp_path / "result.json").read_text())
    assert (status, result["complete"]) == (1, False)
    assert "INCOMPLETE" in printed
    assert "overcurrent_risk" in {finding["assessor"] for finding in result["findings"]}
    assert "This report is incomplete" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_with_no_renderer_at_all_the_other_formats_are_written(capsys, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "plutoprint", None)
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    status, printed = run(capsys, "audit", SWITCHYARD, "--out", tmp_path)
    assert status == 1
    assert all(words in printed for words in ("apt install libpango", "brew install pango", "MSYS2"))
    assert {"report.html", "result.json"} <= {path.name for path in tmp_path.iterdir()}


def test_check_names_the_columns_that_would_unlock_more(capsys):
    status, printed = run(capsys, "check", SWITCHYARD)
    assert status == 0
    assert "L1, L2, L3, L4, L5: Give commissioned" in printed


def test_the_audit_date_can_be_given(tmp_path, capsys):
    (tmp_path / "site.yaml").write_text("as_of: 2020-01-01\nequipment: [{id: U}]")
    assert (
        "as of 2026-12-24"
        in run(capsys, "audit", tmp_path, "--as-of", "24.12.2026", "--formats", "json", "--out", tmp_path / "out")[1]
    )
    status, printed = run(capsys, "check", tmp_path, "--as-of", "soon")
    assert status == 2 and "2026-12-24" in printed


def test_the_commands_are_listed_without_loading_a_heavy_library():
    code = "import sys, gridaudit.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"pydantic", "numpy", "networkx", "babel", "yaml", "jinja2", "flask"}.isdisjoint(loaded)
