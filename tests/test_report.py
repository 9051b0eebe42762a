import pytest
from pypdf import PdfReader

import gridaudit
from gridaudit.text import ENGLISH
from support import ROOT, audit


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_switchyard_report_advises_replacing_five_breakers_and_shows_why(tmp_path):
    gridaudit.audit(gridaudit.load(ROOT / "examples/switchyard/site.yaml")).write(tmp_path, ["pdf"])
    text = pages(tmp_path / "report.pdf")
    (summary,) = [page for page in text if "What to do" in page and "How far to rely on this" in page]
    assert "Replace Q2, Q4, Q5, Q1, Q3 Rated below the fault current" in summary
    whole = " ".join(text)
    assert whole.count("It can break 26.2 kA, but the fault current through it reaches 36 kA") == 5
    assert "0.048 × 6,000,000 288,000" in whole
    assert "Supersedes: Repair, Q1" in whole


def test_users_text_stays_text(tmp_path):
    hostile = "<script>x</script>{{7*7}}{name}"
    unit = {
        "id": hostile,
        "name": hostile,
        "commissioned": 1990,
        "service_life_years": 20,
        "replacement_cost": 1,
        "aged_failure_rate_per_year": 0.1,
    }
    audit(name=hostile, currency=hostile, equipment=[unit]).write(tmp_path, ["html"])
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<script>x" not in html
    assert "&lt;script&gt;x&lt;/script&gt;{{7*7}}{name}" in html


def test_an_empty_site_is_not_called_healthy(tmp_path):
    audit().write(tmp_path, ["html"])
    assert "Nothing could be assessed" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (294762.84, "294,763"),
        (11.25, "11.3"),
        (1234.5, "1,235"),
        (26.2, "26.2"),
        (0.222908, "0.223"),
        (0.999951, "0.999951"),
        (7.2633e-6, "7.26·10⁻⁶"),
        (-0.0, "0"),
        (99.96, "100"),
    ],
)
def test_numbers(value, shown):
    assert ENGLISH.number(value) == shown
