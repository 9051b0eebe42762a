"""A Ukrainian owner is shown no English word and no internal name, on any screen or in the report."""

import re

from page_client import words
from support import ROOT

FILES = {path.name: path.read_bytes() for path in (ROOT / "examples/factory").glob("*.xlsx")}
# The program, its files, and the functions of formulas.
ALLOWED = re.compile(
    r"gridaudit\S*|English|Excel|\S*\.(xlsx|json|pdf|html|ics|zip)|min|max|exp|cos|sin|[0-9a-f]{64}|\S*/\S*pytest\S*"
)


def test_the_factory_in_ukrainian(page):
    page.post("language", lang="uk")
    page.drop(FILES)
    page.post("budget", budget="5000000", years="3")
    screens = [page.get(own) for own in ("ranking", "scheme", "plan", "tests", "answers", "columns", "files", "sites")]
    screens += [page.get(f"asset?id={subject}") for subject, _, _ in sorted(page.advice())]
    page.get("download?file=report.html")
    screens.append((page.session.site.reports / "report.html").read_text(encoding="utf-8"))
    text = ALLOWED.sub("", " ".join(map(words, screens)).replace(str(page.shelf), ""))
    assert set(re.findall(r"\w*(?:[a-z]{3}|[a-z]_[a-z])\w*", text)) == set()
    assert re.findall(r"(?<![\d,])(?<!\d )(?:1 9[5-9]|2 0[0-2])\d(?![\d,]| \d)", text) == []
