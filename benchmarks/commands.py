"""Whole commands, each in a new process, imports included."""

import csv
import itertools
import json
import subprocess
import sys
import time
from itertools import pairwise
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import sites
import yaml
from measure import process, row, sharing_a_core, side_by_side

EXAMPLES = Path(__file__).parent.parent / "examples"
GRIDAUDIT = ("-m", "gridaudit")
RELEASE = "7832b2d"
WEASYPRINT_ALONE = "import sys, weasyprint; weasyprint.HTML(sys.argv[1]).write_pdf(sys.argv[2], pdf_variant='pdf/a-3b')"


def scaling(folder):
    sizes = (1000, 10_000, 100_000)
    for kind in (sites.station, sites.building):
        runs = [side_by_side([_audit(_saved(kind(n), folder))], 3 if n < 100_000 else 1)[0] for n in sizes]
        for (size, small), (_, large) in pairwise(zip(sizes, runs, strict=True)):
            what = f"JSON audit of a {kind.__name__}, {size:,} to {10 * size:,} assets"
            figures = f"{small.seconds:.1f} to {large.seconds:.1f} s"
            yield row(f"{what}: time", figures, large.seconds / small.seconds, at_most=12)
            figures = f"{small.megabytes:,.0f} to {large.megabytes:,.0f} MB"
            yield row(f"{what}: memory", figures, large.megabytes / small.megabytes, at_most=12)
    run = process(*_audit(_saved(sites.building(30_030), folder)))
    yield row("JSON audit of 10,010 cables: memory", f"{run.seconds:.1f} s", run.megabytes, at_most=1000, unit="MB")


def against_release(folder):
    """The release is built from this checkout's history, and runs on the same libraries. It needs Linux."""
    source, installed = folder / "source.tar", folder / "release"
    subprocess.run(["git", "archive", "--prefix=gridaudit/", "-o", source, RELEASE], cwd=EXAMPLES.parent, check=True)
    process("-m", "pip", "install", "--quiet", "--no-deps", "--target", installed, source)
    released = ("-c", f"import sys; sys.path.insert(0, {str(installed)!r}); from gridaudit.cli import main; main()")
    to_pdf = (*GRIDAUDIT, "audit", EXAMPLES / "substation", "--formats", "pdf", "--out", folder / "pdf")
    for name, audit, share in (
        ("PDF audit of the example substation", to_pdf, 0.7),
        ("JSON audit of a station of 10,000 assets", _audit(_saved(sites.station(10_000), folder)), 1),
        ("JSON audit of a building of 10,000 assets", _audit(_saved(sites.building(10_000), folder)), 1),
        ("JSON audit of a register of 3,000 old breakers", _audit(_saved(sites.old_breakers(3000), folder)), 1),
        ("JSON audit of 30,000 readings", _audit(_saved(sites.laboratory(1000, 3), folder)), 1),
    ):
        now, then = sharing_a_core([audit, (*released, *audit[len(GRIDAUDIT) :], "--out", folder / "then")], 5)
        yield row(f"{name}: processor time", f"{now:.1f} s; {RELEASE} {then:.1f} s", now / then, at_most=share)


def readings(folder):
    few, many = side_by_side([_audit(_saved(sites.laboratory(1000, dates), folder)) for dates in (3, 30)], 1)
    what = "JSON audit of 1,000 transformers, 30,000 to 300,000 readings"
    yield row(f"{what}: time", f"{few.seconds:.1f} to {many.seconds:.1f} s", many.seconds / few.seconds, at_most=12)
    figures = f"{few.megabytes:,.0f} to {many.megabytes:,.0f} MB"
    yield row(f"{what}: memory", figures, many.megabytes / few.megabytes, at_most=12)


def deep_chain(folder):
    site = _saved(sites.chain(5000), folder)
    run = process(*_audit(site))
    findings = _result(site)["findings"]
    assessed = {own["subject"] for own in findings if own["assessor"] == "fire_hazard"} - {"site"}
    figures = f"{run.seconds:.1f} s, {run.megabytes:,.0f} MB"
    yield row("JSON audit of a chain of cables", figures, len(assessed), at_least=5000, unit="assessed")


def pdf(folder):
    large = _saved(sites.station(1000), folder)
    for name, site in (
        *((f"the example {n}", EXAMPLES / n) for n in ("switchyard", "station")),
        ("1,000 assets", large),
    ):
        audit = (*GRIDAUDIT, "audit", site, "--out", folder, "--formats")
        process(*audit, "html")
        alone = ("-c", WEASYPRINT_ALONE, folder / "report.html", folder / "alone.pdf")
        ours, theirs = side_by_side([(*audit, "pdf"), alone], 3)
        figures = f"{ours.seconds:.1f} s; WeasyPrint alone {theirs.seconds:.1f} s"
        yield row(f"PDF audit of {name}: time", figures, ours.seconds / theirs.seconds, at_most=1.5)


def help_page(_):
    ours, bare = side_by_side([(*GRIDAUDIT, "--help"), ("-c", "pass")], 20)
    figures = f"{1000 * ours.seconds:.0f} ms; bare Python {1000 * bare.seconds:.0f} ms"
    yield row("`gridaudit --help`: time", figures, ours.seconds / bare.seconds, at_most=10)


def workers(folder):
    for number in range(200):
        _saved(sites.station(100 + number // 4) | {"name": f"Station {number}"}, folder / "sites")
    job = (*GRIDAUDIT, "portfolio", folder / "sites", "--formats", "json", "--workers")
    one, two = (process(*job, count, "--out", folder / count) for count in "12")
    figures = f"{one.seconds:.1f} s with one; {two.seconds:.1f} s with two"
    yield row("Two workers on 200 sites: throughput", figures, one.seconds / two.seconds, at_least=1.7)


def plan(folder):
    kinds = (sites.register, sites.station, sites.neglected)
    for kind, budget in itertools.product(kinds, (1_000_000, 5_000_000, 40_000_000, 300_000_000)):
        site = _saved(kind(1000), folder)
        planning = (*GRIDAUDIT, "plan", *_audit(site)[3:], "--budget", str(budget), "--years", "5")
        audit, planned = side_by_side([_audit(site), planning], 2)
        made, what = _result(site)["plan"], f"Plan of 1,000 assets ({kind.__name__}), {budget / 1e6:g} M a year"
        if not made["selected"] and budget > 1e6:
            sys.exit("Nothing was planned, so the time means nothing.")
        figures = f"{planned.seconds:.1f} s; its audit {audit.seconds:.1f} s"
        yield row(f"{what}: time", figures, planned.seconds / audit.seconds, at_most=5)
        figures = f"{len(made['selected']):,} of {len(made['candidates']):,} choices"
        yield row(f"{what}: gap", figures, 100 * made["gap"], at_most=1, unit="%")


def example_plans(folder):
    for name, budget in (("station", "4000000"), ("switchyard", "6000000"), ("building", "20000")):
        audit = (*GRIDAUDIT, "audit", EXAMPLES / name, "--formats", "json", "--out", folder)
        audited, planned = side_by_side(
            [audit, (*GRIDAUDIT, "plan", *audit[3:], "--budget", budget, "--years", "5")], 5
        )
        figures = f"{planned.seconds:.1f} s; its audit {audited.seconds:.1f} s"
        limit = 3 if name == "station" else 5
        yield row(
            f"Five-year plan of the example {name}: time", figures, planned.seconds / audited.seconds, at_most=limit
        )


def page(folder):
    for name, site, budget in (
        ("the example station", EXAMPLES / "station", 4_000_000),
        ("a register of 1,000 assets", _saved(sites.register(1000), folder), 40_000_000),
        ("a station of 1,000 assets", _saved(sites.station(1000), folder), 20_000_000),
    ):
        command = [sys.executable, *GRIDAUDIT, "open", site, "--no-browser", "--sites", folder / "kept"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = server.stdout.readline().strip()
                _shown(address + "files")
                audit = _shown(address + "ranking")
                forms = (f"budget={budget * share:.0f}&years=5".encode() for share in (1, 0.5, 1.5, 0.75))
                first, *later = (_shown(address + "budget", form) for form in forms)
            finally:
                server.terminate()
        again = sorted(later)[1]
        figures = f"{again:.2f} s; the first plan {audit + first:.1f} s, of which {audit:.1f} s is the audit"
        yield row(f"A new budget on the page, for {name}: time", figures, again / (audit + first), at_most=0.2)


def _shown(address, form=None):
    """Seconds until the page has its answer. Status 202 is the page of progress."""
    start, opener = time.perf_counter(), build_opener(ProxyHandler({}))
    response = opener.open(address, form)
    while response.status == 202:
        response = opener.open(response.url)
    if form and b'id="work"' not in response.read():
        sys.exit("The page shows no plan, so the time means nothing.")
    return time.perf_counter() - start


def _audit(site):
    return *GRIDAUDIT, "audit", site, "--formats", "json", "--out", site.with_name("out")


def _result(site):
    return json.loads((site.with_name("out") / "result.json").read_bytes())


def _saved(site, folder):
    """As users keep a large site: a YAML file that names a CSV file for each table."""
    home = folder / site["name"]
    home.mkdir(parents=True, exist_ok=True)
    tables = {name: rows for name, rows in site.items() if isinstance(rows, list) and rows}
    for name, rows in tables.items():
        with (home / f"{name}.csv").open("w", newline="", encoding="utf-8") as stream:
            writer = csv.DictWriter(stream, list({column: None for cells in rows for column in cells}))
            writer.writeheader()
            writer.writerows(rows)
    (home / "site.yaml").write_text(yaml.safe_dump(site | {name: f"{name}.csv" for name in tables}), encoding="utf-8")
    return home
