import subprocess
import sys
from types import SimpleNamespace

import pytest
import yaml

import gridaudit
from gridaudit import Assessor, Finding, Metric, Step, hookimpl
from gridaudit.extension import hookspecs
from gridaudit.testing import build_site, check_plugin
from support import DELTA, EXAMPLES, ROOT, audit, run

SWITCHYARD = ROOT / "examples/switchyard"
THERMOGRAPHY = ROOT / "examples/plugins/thermography"
HEAD = "from gridaudit import *\n"


def assessors(*declarations):
    return f"{HEAD}@hookimpl\ndef register_assessors():\n    return [{', '.join(declarations)}]\n"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import absent_library", "No module named 'absent_library' (mine.py, line 1)"),
        ("def broken(:", "SyntaxError"),
        ("x = 1", "has no hooks"),
        ("GRIDAUDIT_API = 2", "needs plugin API 2"),
        (f"{HEAD}@hookimpl\ndef register_asessors(): return []", "register_asessors"),
        (f"{HEAD}@hookimpl\ndef register_options(): pass", "register_options must return a list"),
        (assessors() + "def register_options(): return []", "does not mark register_options"),
        (assessors("Assessor('a', '', [], list, after=['age_rsk'])"), "Did you mean 'age_risk'"),
        (assessors("Assessor('a', '', [Metric('x', '', 'money', cause='X')], list)"), "unit money/year"),
        (f"{HEAD}@hookimpl\ndef register_sections(): return [Section('oils', [], [])]", "unknown assessor oils"),
        (f"{HEAD}@hookimpl\ndef register_rules(): return ['absent.yaml']", "absent.yaml, which does not exist"),
        (f"{HEAD}@hookimpl\ndef register_translations(): return [('uk', 'uk.po')]", "uk.po, which does not exist"),
        (assessors("1"), "must return a list of Assessor"),
        (assessors(*["Assessor('oils', '', [], list)"] * 2), "which mine already has"),
        (
            assessors("Assessor('a', '', [], list, after=['b'])", "Assessor('b', '', [], list, after=['a'])"),
            "wait for each other",
        ),
        (f"{HEAD}class B(Row):\n    table_name = 'buses'\n@hookimpl\ndef register_models(): return [B]", "table buses"),
    ],
)
def test_a_bad_plugin_is_named(capsys, tmp_path, source, words):
    (tmp_path / "mine.py").write_text(source)
    status, printed = run(capsys, "plugins", "--plugin", tmp_path / "mine.py")
    assert (status, "plugin mine" in printed, words in printed) == (2, True, True), printed


def test_an_undeclared_metric_names_the_plugin(capsys, tmp_path):
    (tmp_path / "mine.py").write_text(assessors("Assessor('a', '', [], lambda context: [Finding('Q1', {'x': 1})])"))
    status, printed = run(capsys, "check", SWITCHYARD, "--plugin", tmp_path / "mine.py")
    assert (status, "plugin mine: ValueError: the metric x is not declared" in " ".join(printed.split())) == (1, True)


def test_a_built_in_can_be_switched_off_or_replaced(tmp_path):
    result = gridaudit.audit(gridaudit.load(SWITCHYARD, without=["overcurrent_risk"]))
    assert "overcurrent_risk" not in {finding.assessor for finding in result.findings}
    assert result.finding("age_risk", "Q1")
    (tmp_path / "age_risk.py").write_text(assessors("Assessor('ours', '', [], lambda context: [Finding('Q1', {})])"))
    found = {finding.assessor for finding in gridaudit.audit(gridaudit.load(SWITCHYARD, plugins=[tmp_path])).findings}
    assert ("ours" in found, "age_risk" in found) == (True, False)


def test_a_site_that_needs_a_plugin_never_loads_it(capsys, monkeypatch):
    monkeypatch.chdir(THERMOGRAPHY)
    monkeypatch.syspath_prepend(THERMOGRAPHY)
    status, printed = run(capsys, "check", "site.yaml")
    assert (status, "--plugin" in printed, "thermography" in sys.modules) == (2, True, False)


def test_a_new_plugin_passes_its_test_and_runs_on_every_example(capsys, tmp_path):
    assert run(capsys, "new", "plugin", tmp_path / "walk-round")[0] == 0
    subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path / "walk-round", check=True)
    for example in EXAMPLES:
        assert gridaudit.audit(gridaudit.load(example, plugins=[tmp_path / "walk-round"])).complete
    assert "assessors: walk_round" in run(capsys, "plugins", "--plugin", tmp_path / "walk-round")[1]
    (tmp_path / "walk-round/pyproject.toml").write_text("changed")
    assert run(capsys, "new", "plugin", tmp_path / "walk-round")[0] == 2


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_the_built_ins_keep_the_contract(example):
    assert check_plugin(gridaudit.load(example)).findings


def plugin(function, metric=None, **hooks):
    hooks["register_assessors"] = [Assessor("mine", "Mine", [metric or Metric("x", "X")], function)]
    return SimpleNamespace(**{name: hookimpl(lambda items=items: items) for name, items in hooks.items()})


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda c: [Finding("site", {}, steps=[Step("Sum", 5, "", "{a} + 2", {"a": 2})])], "gives 4.0, not 5"),
        (lambda c: [Finding(name, {"x": place}) for place, name in enumerate(c.site.assets)], "rows reversed"),
        (lambda c: [Finding("site", {"x": 1 / len(c.site.assets)})], "ZeroDivisionError"),
        (lambda c: [gridaudit.NotAssessed("site", gridaudit.Text("No {thing}."))], "{thing}, with no value"),
    ],
)
def test_the_contract_check_can_fail(function, words):
    with pytest.raises(AssertionError, match=words):
        check_plugin(build_site(plugin(function), equipment=[{"id": "A"}, {"id": "B"}]))


def test_a_plugins_money_reaches_the_summary_and_the_plan(tmp_path):
    def rust(context):
        return [Finding(name, {"x": 0 if row.last_restored else 700}) for name, row in context.site.assets.items()]

    def offer(context):
        return [
            gridaudit.Option(
                "paint", "A", "repair", "Paint", 50, [gridaudit.Change("A", {"last_restored": gridaudit.WHEN_DONE})]
            )
        ]

    metric = Metric("x", "X", "money/year", cause="Rust")
    mine = plugin(rust, metric, register_options=[offer], register_translations=[("uk", {"Rust": "Іржа"})])
    made = gridaudit.plan(audit([mine], equipment=[{"id": "A"}]), 50)
    assert made.worth.saving == pytest.approx(700 / DELTA - 50)
    page = made.write(tmp_path, ["html"], lang="uk")[0].read_text(encoding="utf-8")
    assert "Іржа" in page and "700" in page.partition('id="summary"')[2].partition("</section>")[0]


def test_a_readers_refusal_is_an_input_error(tmp_path):
    (tmp_path / "equipment.ids").write_bytes(b"A B")
    mine = plugin(
        lambda c: [],
        register_readers=[gridaudit.Reader(".ids", lambda content: [{"Id": n} for n in content.decode().split()])],
    )
    assert list(gridaudit.load(tmp_path, plugins=[mine]).assets) == ["A", "B"]
    (tmp_path / "equipment.ids").write_bytes(b"\xff")
    with pytest.raises(gridaudit.InputError, match=r"equipment\.ids"):
        gridaudit.load(tmp_path, plugins=[mine])


def test_every_hook_is_documented():
    page = (ROOT / "docs/plugins.md").read_text(encoding="utf-8")
    hooks = {name: hook for name, hook in vars(hookspecs).items() if hasattr(hook, "gridaudit_spec")}
    assert (
        hooks
        and [
            name
            for name, hook in hooks.items()
            if not (hook.__doc__ and f"| `{name.removeprefix('register_')}` |" in page)
        ]
        == []
    )


def test_the_tutorial_is_the_example_and_is_short():
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    source, data = ((THERMOGRAPHY / name).read_text(encoding="utf-8") for name in ("thermography.py", "site.yaml"))
    assert (source in page, data in page, len(source.splitlines()) < 60) == (True, True, True)
    result = check_plugin(build_site(THERMOGRAPHY / "thermography.py", **yaml.safe_load(data)))
    assert [(item.subject, item.reasons[0].values["thermography.rise_k"]) for item in result.recommendations] == [
        ("QS1", 40)
    ]


def offering(*arguments):
    return {"register_options": [lambda context: [gridaudit.Option("job", "A", *arguments)]]}


@pytest.mark.parametrize(
    ("hooks", "words"),
    [
        (offering("fix", "", 1, []), "job has the action fix"),
        (offering("repair", "", -1, []), "job costs -1"),
        (offering("repair", "", 1, [gridaudit.Change("A", {"repair_hour": 1})]), "Did you mean 'repair_hours'"),
        (offering("repair", "", 1, [gridaudit.Change("A", {"repair_hours": None})]), "with work done.*TypeError"),
        ({"register_sections": [gridaudit.Section("mine", [], [], chart=lambda f: f.details["x"])]}, "draw.*KeyError"),
    ],
)
def test_a_fault_in_an_option_or_a_chart_names_the_plugin(tmp_path, hooks, words):
    def losses(context):
        return [Finding(name, {"x": 10 / row.repair_hours}) for name, row in context.site.assets.items()]

    mine = plugin(losses, Metric("x", "X", "money/year", cause="X"), **hooks)
    with pytest.raises(gridaudit.PluginError, match=f"The plugin .*{words}"):
        gridaudit.plan(audit([mine], equipment=[{"id": "A", "repair_hours": 1}]), 1).write(
            tmp_path, ["html"], everything=True
        )


def test_a_negative_loss_is_refused():
    mine = plugin(lambda context: [Finding("site", {"x": -5})], Metric("x", "X", "money/year", cause="X"))
    assert "cannot be -5" in gridaudit.audit(build_site(mine)).assessment.failures[0].message


def test_changing_a_threshold_does_not_fail_the_shipped_examples(capsys, tmp_path):
    (tmp_path / "p.yaml").write_text("thresholds: {far_past_life: 1.1}")
    assert run(capsys, "rules", "test", "--rules", tmp_path / "p.yaml")[0] == 0


DECLARED = """
import gridaudit
def run(context):
    yield gridaudit.Finding("site", {"n": 1.0})
ANY_NAME = gridaudit.Plugin(
    assessors=[gridaudit.Assessor("short", "Short", [gridaudit.Metric("n", "N")], run)], rules=["beside.yaml"]
)
@gridaudit.hookimpl
def register_translations():
    return [("uk", {"Short": "Коротко"})]
"""


def test_a_declared_plugin_finds_its_files_beside_it_and_may_have_hooks_too(tmp_path):
    (tmp_path / "short.py").write_text(DECLARED, encoding="utf-8")
    rule = "{id: one, applies_to: [site], condition: short.n == 1, action: test, priority: low, reason: One}"
    (tmp_path / "beside.yaml").write_text(f"rules: [{rule}]")
    result = audit([tmp_path / "short.py"])
    assert [item.rule for item in result.recommendations] == ["one"]
    assert result.site.registry.owner("short") == "short"
    assert result.site.registry.language("uk").label("Short") == "Коротко"


def test_a_declared_plugin_may_be_given_itself_and_its_slips_are_named():
    assessor = gridaudit.Assessor("direct", "Direct", [], lambda context: [gridaudit.Finding("site", {})])
    assert audit([gridaudit.Plugin(assessors=[assessor])]).finding("direct", "site")
    with pytest.raises(gridaudit.PluginError, match=r"direct.*must return a list"):
        audit([gridaudit.Plugin(assessors=[assessor], rules="one.yaml")])
