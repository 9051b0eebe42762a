import errno
from pathlib import Path

import pytest

import gridaudit
from gridaudit.portfolio.records import Store
from gridaudit.portfolio.workers import version_mismatch


def audit(folder, name="A", more=""):
    (folder / "site.yaml").write_text(
        f"name: {name}\nas_of: 2026-07-01\nequipment: [{{id: T1, name: {'a' * 60}-x}}]\n{more}"
    )
    return gridaudit.audit(gridaudit.load(folder / "site.yaml"))


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != ".gridaudit.json"}


def test_reports_of_the_same_run_stay_and_those_of_another_go(tmp_path, caplog):
    audit(tmp_path).write(out := tmp_path / "out", ["html"])
    (out / ".report.pdf.123.part").touch()
    (out / ".theirs.123.part").touch()
    audit(tmp_path).write(out, ["json"])
    assert set(files(out)) == {"report.html", "result.json", ".theirs.123.part"} and not caplog.text
    audit(tmp_path, "B").write(out, ["json"])
    assert "report.html" not in files(out) and "another run" in caplog.text


def test_an_edited_report_is_kept_and_named(tmp_path, caplog):
    audit(tmp_path).write(out := tmp_path / "out", ["html"])
    (out / "report.html").write_text("mine")
    audit(tmp_path, "B").write(out, ["json"])
    assert files(out)["report.html"] == b"mine" and "report.html" in caplog.text


def test_a_locked_file_leaves_the_old_reports_whole(tmp_path, monkeypatch):
    audit(tmp_path).write(out := tmp_path / "out", ["json", "xlsx"])
    before, replace = files(out), Path.replace

    def locked(source, target):
        if "findings.xlsx" in (source.name, target.name):
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    for attempt in (lambda: audit(tmp_path, "B").write(out, ["json", "xlsx"]), Store(out).clear):
        with pytest.raises(gridaudit.InputError, match="Close it"):
            attempt()
        assert files(out) == before


def test_a_stop_between_two_files_leaves_no_mix(tmp_path, monkeypatch):
    audit(tmp_path).write(out := tmp_path / "out", ["json", "html"])
    replace = Path.replace

    def stopped(source, target):
        if target.name == "report.html":
            raise KeyboardInterrupt
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", stopped)
    with pytest.raises(KeyboardInterrupt):
        audit(tmp_path, "B").write(out, ["json", "html"])
    assert set(files(out)) == {"result.json"}


@pytest.mark.parametrize(
    "body",
    ["{% for a in range(100000) %}{% for b in range(100000) %}{% endfor %}{% endfor %}", "{% set a = 9 ** (9 ** 9) %}"],
)
def test_a_template_cannot_run_for_ever(body, tmp_path):
    (tmp_path / "b.html").write_text(body)
    with pytest.raises(gridaudit.InputError, match="template is stopped"):
        audit(tmp_path, more="settings: {report: {template: b.html}}").write(tmp_path / "out", ["html"])


def test_a_pattern_works_but_cannot_run_for_ever(tmp_path):
    def advice(condition):
        rule = f"{{id: r, condition: '{condition}', action: test, priority: low, title: t, reason: r}}"
        (tmp_path / "r.yaml").write_text(f"rules: [{rule}]")
        return len(audit(tmp_path, more="rules: [r.yaml]").recommendations)

    assert [advice(f"asset.name {test}") for test in ('=~ "a+-x$"', '=~ "x"', '=~~ "x"', '!~ "b"')] == [1, 0, 1, 1]
    with pytest.raises(gridaudit.InputError, match="takes too long"):
        advice('asset.name =~ "(a|aa)+$"')
    with pytest.raises(gridaudit.InputError, match="fixed text"):
        advice('"aa" =~ "a"')


def test_a_dask_mismatch_is_named():
    here = {"packages": {"dask": "2026.1", "python": "3.12.1.final.0"}}
    there = {"packages": {"dask": "2025.1", "python": "3.12.7.final.0"}}
    assert version_mismatch({"client": here, "scheduler": here, "workers": {"w": here}}) is None
    found = version_mismatch({"client": here, "scheduler": here, "workers": {"w": there}})
    assert found == "The versions differ: dask is 2026.1 here and 2025.1 on a worker."
