"""The page's routes and screens in the test's own process, worked by the forms that it draws."""

import html
import io
import json
import re
from datetime import date
from unittest import mock

from gridaudit.page.answering import answer
from gridaudit.page.results import Results
from gridaudit.page.routes import application
from gridaudit.page.session import Session
from gridaudit.page.shelf import Shelf


class _Worker:
    def __init__(self):
        self.results = Results(lambda _: None)

    def ask(self, question, _patience):
        return answer(self.results, question)


class Page:
    worker = _Worker

    def __init__(self, shelf, worker):
        self.shelf, self._worker = shelf, worker
        self.start()

    def start(self, site=None):
        """As when the program is started again."""
        with mock.patch("gridaudit.page.session.Worker", lambda: self._worker):
            self.session = Session(Shelf(self.shelf))
        self.client = application(self.session).test_client()
        if site:
            self.session.open(self.session.shelf.site_for(site))

    @property
    def folder(self):
        return self.session.site.folder

    def get(self, place):
        return self._checked(self.client.get(f"/{place}", follow_redirects=True))

    def post(self, place, **fields):
        return self._checked(self.client.post(f"/{place}", data=fields, follow_redirects=True))

    def drop(self, files, **fields):
        contents = {name: own if isinstance(own, bytes) else own.encode() for name, own in files.items()}
        return self.post("upload", files=[(io.BytesIO(own), name) for name, own in contents.items()], **fields)

    def send(self, screen, having, **fields):
        """Fills in and sends the first form of a screen's HTML that has this text."""
        form = next(own for own in re.findall(r"(?s)<form .*?</form>", screen) if having in html.unescape(own))
        hidden = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', form)
        given = {name: html.unescape(value) for name, value in hidden} | fields
        return self.post(re.search(r'action="/?([^"]+)"', form)[1], **given)

    def correct(self, *changes):
        """Each is the kind of a field of the screen of columns, its place, its name and its new value."""
        return self.post("correct", **{json.dumps([*own[:3], "?"]): own[3] for own in changes})

    def result(self):
        self.get("download?file=result.json")
        return json.loads((self.session.site.reports / "result.json").read_bytes())

    def advice(self):
        return {(own["subject"], own["action"], own["priority"]) for own in self.result()["recommendations"]}

    def _checked(self, response):
        assert "fault in the program" not in response.text, words(response.text)
        return response.text


def words(screen):
    return " ".join(html.unescape(re.sub(r"(?s)<(style|script)\b.*?</\1>|<[^>]*>", " ", screen)).split())


def age_the_audits(folder, day=date(2026, 1, 5)):
    """As if the site's last audit had been made on an earlier day, with each deadline on that day."""
    *others, last = sorted((folder / "gridaudit-history").glob("2*.json"))
    content = re.sub(r'"(as_of|deadline)": ?"[\d-]+"', rf'"\1": "{day}"', last.read_text())
    last.with_name(f"{day}_1_0.json").write_text(content)
    for path in (*others, last):
        path.unlink()
