import itertools
import json
import math
import os
import random
import signal
import subprocess
import sys
import time
from functools import partial

import pytest
import yaml
from openpyxl import load_workbook
from pypdf import PdfReader

import gridaudit
from gridaudit.extension.registry import load_registry
from gridaudit.portfolio.members import find_members
from support import DELTA, ONLY_WHAT_PAYS, run, unit

# Stops its worker at a site named in a file, which "once" removes. "waits" holds the run until it is stopped.
SABOTEUR = """
import os, time
from pathlib import Path
from gridaudit import Assessor, hookimpl

def run(context):
    orders = Path(os.environ["ORDERS"])
    how = dict(line.split() for line in orders.read_text().splitlines()).get(context.site.name)
    if how in ("once", "waits"):
        orders.write_text("")
    time.sleep(60 * (how == "waits"))
    if how:
        os._exit(1)
    return []

@hookimpl
def register_assessors():
    return [Assessor("saboteur", "Saboteur", [], run)]
"""


def put(folder, name, *units, currency="UAH", **more):
    folder.mkdir(parents=True, exist_ok=True)
    site = {"name": name, "as_of": "2026-01-01", "currency": currency, "equipment": list(units), **more}
    (folder / f"{name}.yaml").write_text(yaml.safe_dump(site), encoding="utf-8")


@pytest.fixture
def sites(tmp_path):
    for name, cost in (("a", 100), ("b", 300), ("c", 200)):
        put(tmp_path / "sites", name, unit(cost=cost))
    return tmp_path / "sites"


def command(sites, *more):
    return ["portfolio", sites, "--out", sites.parent / "out", "--formats", "json", *more]


def survey(capsys, sites, *more):
    status, printed = run(capsys, *command(sites, *more), *["--workers", 1] * ("--scheduler" not in more))
    result = sites.parent / "out/result.json"
    return status, printed, json.loads(result.read_bytes()) if result.exists() else None


def stamps(sites):
    return {path.parent.name: path.stat().st_mtime_ns for path in sites.parent.glob("out/sites/*/result.json")}


def test_sites_are_ranked_within_their_currency_and_a_broken_one_stops_nothing(capsys, sites):
    put(sites, "euro", unit(cost=1000), currency="EUR")
    put(sites, "bad", unit(cost="lots"))
    status, printed, result = survey(capsys, sites, "--formats", "json,xlsx,pdf", "--site-formats", "json")
    assert (status, result["complete"], [own["site"] for own in result["broken"]]) == (1, False, ["bad"])
    assert "replacement_cost, value 'lots'" in result["broken"][0]["problems"][0] and "BROKEN bad" in printed
    assert [(own["site"], own["rank"]) for own in result["sites"]] == [("b", 1), ("c", 2), ("a", 3), ("euro", 1)]
    assert {own["currency"]: own["expected_loss"] for own in result["totals"]} == pytest.approx(
        {"UAH": 360, "EUR": 600}
    )
    out = sites.parent / "out"
    assert [row[::3] for row in load_workbook(out / "findings.xlsx")["Totals"].values][1:] == [
        ("UAH", 360),
        ("EUR", 600),
    ]
    words = " ".join(page.extract_text() for page in PdfReader(out / "report.pdf").pages)
    assert "360" in words and "lots" in words and "960" not in words
    assert set(stamps(sites)) == {"a", "b", "c", "euro"}


def test_a_budget_is_spent_in_one_currency(capsys, sites):
    put(sites, "euro", unit(cost=1), currency="EUR")
    put(sites, "a", unit(cost=100), currency="uah")
    status, printed, _ = survey(capsys, sites, "--budget", 1000)
    assert status == 2 and "--currency" in printed
    _, printed, result = survey(capsys, sites, "--budget", 1000, "--currency", "UAH")
    assert "4 of them unchanged" in printed
    assert ({own["site"] for own in result["plan"]["work"]}, result["plan"]["spending"]) == ({"a", "b", "c"}, [600])


def test_the_joint_plan_equals_exhaustive_search(capsys, tmp_path):
    rng = random.Random(8)
    units = [unit(f"U{n}", rng.randint(50, 200), rng.uniform(0.12, 0.6)) for n in range(6)]
    for n in range(3):
        put(tmp_path / "sites", f"s{n}", *units[n::3], settings=ONLY_WHAT_PAYS)

    def worth(own, year):
        """In closed form: the rate is 0.1 for 25 years, and then the aged one."""
        cost, aged = own["replacement_cost"], own["aged_failure_rate_per_year"]
        reaching = math.exp(-25 * (0.1 + DELTA))
        young, old = (1 - reaching) / (0.1 + DELTA), reaching / (aged + DELTA)
        successors = (
            cost / DELTA * min((0.2 * young + reaching) / young, (0.2 * young + 2 * aged * old) / (young + old))
        )
        at_once = aged * (2 * cost + successors) / (aged + DELTA) - cost - successors
        return at_once * math.exp(-(aged + DELTA) * year) - max(0, at_once * math.exp(-(aged + DELTA) * 2))

    for budget in (130, 260):
        best = max(
            sum(worth(own, year) for own, year in zip(units, years, strict=True) if year is not None)
            for years in itertools.product((None, 0, 1), repeat=len(units))
            if all(
                sum(own["replacement_cost"] for own, y in zip(units, years, strict=True) if y == year) <= budget
                for year in (0, 1)
            )
        )
        plan = survey(capsys, tmp_path / "sites", "--budget", budget, "--years", 2)[2]["plan"]
        assert plan["net_benefit"] == pytest.approx(best) and max(plan["spending"]) <= budget


def test_mandatory_work_at_one_site_comes_before_a_better_bargain_at_another(capsys, tmp_path):
    put(tmp_path / "sites", "bargain", unit(cost=100, aged=0.9))
    put(tmp_path / "sites", "duty", unit("M", aged=0.1))
    rule = "id: must, condition: asset.id == 'M', action: replace, priority: high, reason: x"
    (tmp_path / "p.yaml").write_text(f"rules: [{{{rule}, mandatory: yes, deadline_days: 30}}]")
    plan = survey(capsys, tmp_path / "sites", "--budget", 150, "--rules", tmp_path / "p.yaml")[2]["plan"]
    assert [(own["site"], own["mandatory"]) for own in plan["work"]] == [("duty", True)]
    assert [own["site"] for own in plan["deferred"]] == ["bargain"]
    assert not any(own["mandatory"] for own in plan["shortfalls"])


def test_a_rerun_does_only_what_is_missing_or_changed(capsys, sites):
    (sites / "units.csv").write_text("id,commissioned\nU,1990\n")
    put(sites, "d", equipment="units.csv")
    put(sites, "e", unit(cost=1))
    survey(capsys, sites)
    before, out = stamps(sites), sites.parent / "out/sites"
    put(sites, "a", unit(cost=1000))
    (out / "b/result.json").write_text("{")
    (sites / "units.csv").write_text("id,commissioned\nU,1991\n")
    put(sites, "e", unit(cost=-1))
    (out / "c/.result.json.123.part").write_text("{")
    result = survey(capsys, sites)[2]
    assert {name for name, stamp in stamps(sites).items() if stamp == before[name]} == {"c"}
    assert result["totals"][0]["expected_loss"] == pytest.approx(0.6 * 1500)
    assert not list(out.rglob("*.part")) and not list((out / "e").iterdir())
    (sites.parent / "typo.yaml").write_text("disable: [nothing]")
    assert survey(capsys, sites, "--rules", sites.parent / "typo.yaml")[::2] == (2, result)
    assert "0 of them unchanged" in survey(capsys, sites, "--without", "health_index")[1]


@pytest.fixture
def orders(tmp_path, monkeypatch):
    (tmp_path / "saboteur.py").write_text(SABOTEUR)
    monkeypatch.setenv("ORDERS", str(tmp_path / "orders"))
    return tmp_path / "orders"


@pytest.mark.parametrize(("how", "broken"), [("once", []), ("always", ["b"])])
def test_a_worker_that_dies_costs_at_most_the_site_that_kills_it(capsys, sites, orders, how, broken):
    orders.write_text(f"b {how}")
    result = survey(capsys, sites, "--plugin", orders.with_name("saboteur.py"))[2]
    assert [own["site"] for own in result["broken"]] == broken
    assert set(stamps(sites)) == {"a", "b", "c"} - set(broken)


def wait_for(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("It never happened.")


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_run_that_is_stopped_goes_on_where_it_was(capsys, sites, orders, stop):
    orders.write_text("c waits")
    plugin = ["--plugin", orders.with_name("saboteur.py")]
    arguments = [sys.executable, "-m", "gridaudit", *command(sites, *plugin, "--workers", "1")]
    hear_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job inherits ignoring it
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, preexec_fn=hear_ctrl_c) as client:
        wait_for(lambda: (sites.parent / "out/sites/b/.done.json").exists() and not orders.read_text())
        client.send_signal(getattr(signal, stop))
        # The pipe closes only when the workers have gone too.
        assert b"Traceback" not in client.communicate(timeout=40)[1]
    assert "3 sites audited, 2 of them unchanged" in survey(capsys, sites, *plugin)[1]


@pytest.mark.parametrize(
    ("files", "found"),
    [
        ("x/site.yaml x/more.xlsx y/buses.csv n/x/site.xlsx n/a.xlsx n/~$a.xlsx n/a.yaml", "x y n/x n/a.xlsx n/a.yaml"),
        ("a.xlsx b.xlsx contacts.csv out/z.yaml earlier/findings.xlsx", "a.xlsx b.xlsx"),
        ("s/buses.csv s/ours.yaml odd/export.csv", "s odd"),
        ("s/buses.csv s/lines.csv s/settings.csv b.yaml:s/buses.csv", "s b.yaml"),
        ("s/buses.csv s/lines.csv b.yaml:s/buses.csv", "s? b.yaml"),
        ("register.xlsx t/buses.csv a.yaml:register.xlsx b.yaml:t/buses.csv", "a.yaml b.yaml"),
    ],
)
def test_each_site_is_found_once(tmp_path, files, found):
    for name, _, named in (file.partition(":") for file in files.split()):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"as_of: [broken\nbuses: {named}  # not a.xlsx\n")
    members = find_members([tmp_path, tmp_path], tmp_path / "out", [tmp_path / "s/ours.yaml"], load_registry())
    assert {own.path.relative_to(tmp_path).as_posix() + "?" * bool(own.doubt) for own in members} == set(found.split())
    assert len({member.key for member in members}) == len(found.split())


def test_a_table_that_a_site_names_is_not_a_site(capsys, sites):
    (sites / "tables").mkdir()
    (sites / "tables/equipment.csv").write_text("id,commissioned\nU,1990\n")
    put(sites, "d", equipment="tables/equipment.csv")
    status, _, result = survey(capsys, sites)
    assert (status, {own["site"] for own in result["sites"]}) == (0, set("abcd"))


# A worker's view of the world: opening any file of the client's is an error.
NO_SHARED_DISK = """
import os, sys

def forbid(event, arguments):
    if event in ("open", "os.listdir", "os.scandir") and os.environ["CLIENT_FOLDER"] in str(arguments[0]):
        raise PermissionError("A worker touched the client's disk.")

sys.addaudithook(forbid)
"""


@pytest.fixture
def scheduler(tmp_path, tmp_path_factory, orders):
    home = tmp_path_factory.mktemp("cluster")
    (home / "apart.py").write_text(NO_SHARED_DISK)
    (home / "orders").write_text("b once")
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    common += ["--scheduler-file", "address.json"]
    worker = ["worker", "--nthreads", "1", "--no-nanny", "--preload", "apart.py"]
    environment = {**os.environ, "CLIENT_FOLDER": f"{tmp_path}{os.sep}", "ORDERS": str(home / "orders")}
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *own, *common], cwd=home, env=environment)
        for own in (["scheduler", "--port", "0"], worker, worker)
    ]
    try:
        wait_for(lambda: (home / "address.json").exists() and (home / "address.json").read_text().endswith("}"))
        yield json.loads((home / "address.json").read_text())["address"], processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_with_no_shared_disk_gives_the_same_bytes_though_a_worker_dies(capsys, sites, orders, scheduler):
    address, workers = scheduler
    (sites / "units.csv").write_text("id,commissioned\nU,1990\n")
    put(sites, "d", equipment="units.csv")
    rule = "id: ours, condition: asset.id == 'U', action: test, priority: low, reason: x"
    orders.with_name("p.yaml").write_text(f"rules: [{{{rule}}}]")
    orders.write_text("")
    more = ["--budget", 350, "--rules", orders.with_name("p.yaml"), "--plugin", orders.with_name("saboteur.py")]
    out = sites.parent / "out"
    assert survey(capsys, sites, *more, "--scheduler", address)[0] == 0
    assert sorted(worker.poll() is None for worker in workers) == [False, True]
    remote = {path: path.read_bytes() for path in out.rglob("result.json")}
    out.rename(out.with_name("remote"))
    survey(capsys, sites, *more)
    assert remote == {path: path.read_bytes() for path in out.rglob("result.json")}
    assert b'"ours"' in remote[out / "sites/d/result.json"]


def test_finding_sites_never_resolves_a_share_that_one_names(tmp_path, monkeypatch):
    (tmp_path / "a.yaml").write_text("buses: \\\\files\\share\\buses.csv\nlines: lines.csv\n")
    resolved = []
    monkeypatch.setattr(type(tmp_path), "resolve", lambda path: resolved.append(path.name) or path)
    find_members([tmp_path], tmp_path / "out", [], load_registry())
    assert ("lines.csv" in resolved, "buses.csv" in resolved) == (True, False)


def test_the_python_api_gives_what_the_command_does(capsys, sites, tmp_path):
    run(capsys, *command(sites, "--budget", 300, "--years", 2, "--workers", 1))
    stages = []
    region = gridaudit.audit_portfolio(
        str(sites),
        str(tmp_path / "own"),
        budget=300,
        years=2,
        site_formats=["json"],
        workers=1,
        progress=lambda what, count: lambda: stages.append((what, count)),
    )
    assert region.complete and stages[:3] == [("Auditing", 3)] * 3
    assert region.to_dict() == json.loads((tmp_path / "out/result.json").read_bytes())
    assert region.write(["json", "ics"]) == [tmp_path / "own/result.json"]


@pytest.mark.parametrize("arguments", [{"years": 2}, {"workers": 0}, {"budget": -1}, {"lang": "xx"}])
def test_the_python_api_refuses_before_it_writes(sites, tmp_path, arguments):
    with pytest.raises(gridaudit.InputError):
        gridaudit.audit_portfolio(sites, tmp_path / "own", **arguments)
    assert not (tmp_path / "own").exists()
