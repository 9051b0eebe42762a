import html
import io
import json
import os
import re
import shutil
import subprocess
import sys
from datetime import datetime
from hashlib import sha256

import openpyxl
import pytest
import yaml
from pypdf import PdfReader

import gridaudit
from gridaudit.base.text import ENGLISH
from gridaudit.report.blocks import Figure, Shape
from gridaudit.report.formats.pdf import _with_variables_put_in
from support import ROOT, audit, run

SWITCHYARD = ROOT / "examples/switchyard/site.yaml"
HOSTILE = "=1+1<script>x</script>{{7*7}}{name}"
PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">{}</svg>'


def pages(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def pdf_in_a_new_process(folder, hash_seed):
    command = [sys.executable, "-m", "gridaudit", "audit", SWITCHYARD, "--out", folder]
    subprocess.run(command, check=True, capture_output=True, env={**os.environ, "PYTHONHASHSEED": hash_seed})
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_switchyard_pdf(tmp_path):
    files = pdf_in_a_new_process(tmp_path / "a", "1")
    assert files == pdf_in_a_new_process(tmp_path / "b", "2")
    reader = PdfReader(io.BytesIO(files["report.pdf"]))
    cover, summary, *_ = text = pages(reader)
    (contents,) = (page for page in text if page.startswith("Contents"))
    assert "Audited by" in cover and "2017-01-01" in cover
    assert "Replace: Q2, Q4, Q5, Q1, Q3" in summary and "15,000,000" in summary and "How far to rely" in summary
    whole = " ".join(text)
    main_part = " ".join(text[: text.index(contents)])
    assert main_part.count("It can break 26.2 kA, but the fault current through it reaches 36 kA") == 1  # of five alike
    assert "0.048 × 6,000,000 288,000" in whole
    for finding in json.loads(files["result.json"])["findings"]:
        assert f"{finding['metrics'].get('total_risk', 0):,.0f}" in whole

    bookmarks = {
        item.title: reader.get_destination_page_number(item) + 1
        for item in reader.outline
        if not isinstance(item, list)
    }
    assert re.search(r"Overcurrent risk[ .]+(\d+)", contents)[1] == str(bookmarks["Overcurrent risk"])
    assert all("330 kV switchyard" in page for page in text) and min(map(len, text[1:])) > 500
    assert reader.attachments["site.yaml"] == [SWITCHYARD.read_bytes()]
    assert reader.attachments["result.json"] == [files["result.json"]]
    assert sha256(SWITCHYARD.read_bytes()).hexdigest() in whole
    assert re.search(rb'pdfaid:part="3".*pdfaid:conformance="B"', reader.xmp_metadata.stream.get_data(), re.DOTALL)


def test_the_ukrainian_pdf_has_local_words_numbers_and_dates(tmp_path):
    gridaudit.audit(gridaudit.load(ROOT / "examples/drill")).write(tmp_path, ["pdf"], lang="uk")
    whole = " ".join(pages(PdfReader(tmp_path / "report.pdf")))
    assert all(
        words in whole for words in ("Станом на 01.07.2026", "Коефіцієнт готовності, A", "0,180018", "Через відмови")
    )


def hostile_audit():
    unit = {"id": HOSTILE, "name": HOSTILE, "commissioned": 1990, "service_life_years": 20, "replacement_cost": 1}
    bay = {"bus": "A", "to": "B", "aged_failure_rate_per_year": 0.1}
    return audit(name=HOSTILE, currency=HOSTILE, buses=[{"id": "A"}, {"id": "B"}], breakers=[{**unit, **bay}])


def test_users_text_stays_text(tmp_path):
    hostile_audit().write(tmp_path, ["html", "xlsx"])
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.count("<script") == 1 and html.escape(HOSTILE) in page
    book = openpyxl.load_workbook(tmp_path / "findings.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert HOSTILE in [cell.value for cell in cells] and not [cell for cell in cells if cell.data_type == "f"]
    number, _, _, _, deadline, mandatory, loss, *_ = (cell.value for cell in book["Recommendations"][2])
    assert (number, deadline, mandatory, loss) == (1, datetime(2027, 1, 1), False, 0.2)
    assert all(sheet.auto_filter.ref for sheet in book)


def test_tables_sort_and_filter_in_a_browser(tmp_path):
    webdriver = pytest.importorskip("selenium.webdriver")
    if not shutil.which("chromedriver"):
        pytest.skip("chromedriver is not installed")
    gridaudit.audit(gridaudit.load(SWITCHYARD)).write(tmp_path, ["html"])
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    as_root = ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    for flag in ("headless", "disable-gpu", "disable-background-networking", "disable-component-update", *as_root):
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as browser:
        browser.get((tmp_path / "report.html").as_uri())
        chapter = browser.find_element("id", "chapter-overcurrent_risk")
        table = chapter.find_element("tag name", "table")

        def subjects():
            return [cell.text for cell in table.find_elements("css selector", "td:first-child") if cell.is_displayed()]

        length = table.find_elements("tag name", "th")[-1]
        length.click()
        assert subjects() == ["Q3", "Q1", "Q5", "Q4", "Q2"]  # 48.1, 50.2, 50.7, 51.7 and 53.2 km
        length.click()
        assert subjects()[0] == "Q2"
        chapter.find_element("tag name", "input").send_keys("q4")
        assert subjects() == ["Q4"]
        assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


def branded(folder, template, **look):
    folder.mkdir(exist_ok=True)
    (folder / "own.j2").write_text(template)
    (folder / "site.yaml").write_text(yaml.safe_dump({"settings": {"report": {"template": "own.j2", **look}}}))
    return folder


def test_a_site_has_its_own_logo_colour_and_blocks_and_nothing_is_fetched(tmp_path, capsys, monkeypatch):
    (tmp_path / "secret.svg").write_text(PICTURE.format("<text y='20'>SECRET</text>"))
    secret = (tmp_path / "secret.svg").as_uri()
    links = f'<img src="{secret}"><link rel="attachment" href="{secret}">'
    block = "{% block summary %}<p>Our own page</p>" + links + "{% endblock %}"
    folder = branded(tmp_path / "site", block, logo="logo.svg", accent_colour="#123456")
    (folder / "logo.svg").write_text(
        PICTURE.format(f'<text y="20">LOGO</text><image href="{secret}" width="40" height="40"/>')
    )
    assert run(capsys, "audit", folder, "--out", tmp_path / "out", "--formats", "pdf,html")[0] == 0
    reader = PdfReader(tmp_path / "out/report.pdf")
    whole = " ".join(pages(reader))
    assert "Our own page" in whole and "LOGO" in whole and "SECRET" not in whole
    assert not [name for name, contents in reader.attachments.items() if b"SECRET" in contents[0]]
    assert "--accent: #123456" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("template", "look", "words"),
    [
        (
            "{% block cover %}\n{{ show.__globals__.x }}{% endblock %}",
            {},
            "own.j2, line 2: This template fails: SecurityError",
        ),
        ('{% block cover %}{% include "../pyproject.toml" %}{% endblock %}', {}, "TemplateNotFound"),
        ("{% block %}", {}, "own.j2, line 1"),
        ("", {"logo": "../logo.png"}, "outside the site's folder"),
        ("", {"accent_colour": "red; }"}, "Write a colour like"),
    ],
)
def test_a_bad_look_is_an_input_error(tmp_path, capsys, template, look, words):
    status, printed = run(
        capsys, "audit", branded(tmp_path, template, **look), "--out", tmp_path / "out", "--formats", "html"
    )
    assert (status, words in printed) == (2, True), printed


def test_a_large_report_says_what_it_leaves_out_unless_asked_for_everything(tmp_path):
    result = audit(equipment=[{"id": f"U{n}", "commissioned": 1990, "service_life_years": 20} for n in range(60)])
    result.write(tmp_path, ["html"])
    assert "Rows not printed here: 15. They are in findings.xlsx." in (tmp_path / "report.html").read_text(
        encoding="utf-8"
    )
    result.write(tmp_path, ["html"], everything=True)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "not printed" not in page and page.count('class="sheet"') == 60


def test_the_appendices_can_be_left_out(tmp_path, capsys):
    run(capsys, "audit", SWITCHYARD, "--out", tmp_path, "--formats", "html", "--no-appendices")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert 'id="decisions"' in page and 'class="working"' not in page
    assert set(re.findall('href="#([^"]+)"', page)) <= set(re.findall(' id="([^"]+)"', page))


def test_an_empty_site_is_not_called_healthy(tmp_path):
    audit().write(tmp_path, ["html"])
    assert "Nothing could be assessed" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (294762.84, "294,763"),
        (11.25, "11.3"),
        (-1234.5, "−1,235"),
        (0.222908, "0.223"),
        (0.999951, "0.999951"),
        (7.2633e-6, "7.26·10⁻⁶"),
        (-0.0, "0"),
        (99.96, "100"),
    ],
)
def test_numbers(value, shown):
    assert ENGLISH.number(value) == shown


def test_the_price_of_further_work_that_the_summary_counts_is_in_its_entry(tmp_path):
    unit = {"id": "T", "type": "TDN-16000/110", "commissioned": 1975, "replacement_cost": 38e6}
    result = audit(
        equipment=[unit],
        defects=[{"asset": "T", "date": "2025-11-05", "defect": "Cracked tank", "severity": "critical"}],
        measurements=[{"asset": "T", "parameter": "furan_2fal_ppm", "date": "2025-11-05", "value": 7}],
    )
    assert [item.action for item in result.recommendations][:2] == ["repair", "replace"]
    result.write(tmp_path, ["html"], appendices=False)
    assert "it costs 38,000,000" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(("own_style", "expected"), [("", "#123456"), ("h1 { --ink: red; }", "var(--ink)")])
def test_a_colour_is_put_into_the_style_sheet_unless_a_site_sets_it_again(own_style, expected):
    page = "<style>:root {{ --ink: #123456; }} p {{ color: {}; }} {}</style><p>var(--ink)</p>"
    assert _with_variables_put_in(page.format("var(--ink)", own_style)) == page.format(expected, own_style)


def test_only_like_lines_that_follow_each_other_are_drawn_as_one():
    line, dot = Shape("line", [(0, 0), (1, 1)], "black"), Shape("dots", [(0, 0)], "black")
    figure = Figure("", 10, shapes=[line, line, dot, dot, line, line._replace(dashes="2 2")])
    assert [len(alike) for alike in figure.strokes()] == [2, 1, 1, 1, 1]
