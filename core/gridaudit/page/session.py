"""The one user's state while the page runs: which site is open, and in what language. All else is in its folder."""

from __future__ import annotations

import shutil
import threading
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from itertools import count
from pathlib import Path

from werkzeug.datastructures import FileStorage

from gridaudit.base.atomic import write_bytes
from gridaudit.base.text import Language, Text
from gridaudit.files.entrance import SITE_FILES
from gridaudit.files.source.answers import ANSWERS_FILE, TODAY, Answers
from gridaudit.files.writers.answers_file import answers_workbook
from gridaudit.page import forms, sources, uploads
from gridaudit.page.kept_site import BUDGET, HISTORY, KeptSite, Money, as_json
from gridaudit.page.question import Question
from gridaudit.page.refusal import Refused, Stale
from gridaudit.page.shelf import Shelf
from gridaudit.page.worker import Worker

_OPENINGS = count(1)


class Session:
    """`notice` and `refusal` are shown once. Whoever changes the site holds the `lock`."""

    def __init__(self, shelf: Shelf) -> None:
        self.shelf, self.worker, self.lock = shelf, Worker(), threading.Lock()
        self.site: KeptSite | None = None
        self.lang = shelf.language()
        self.notice: Text | None = None
        self.refusal: Text | None = None
        self.is_planning = True
        self._reloads = 0

    def open(self, site: KeptSite) -> None:
        """A copy of files elsewhere is brought up to date, unless it came from somebody else's shelf."""
        self.site, self.is_planning = site, True
        self._reloads = next(_OPENINGS) if self.shelf.holds(site) else 0

    def open_site(self) -> KeptSite:
        if self.site is None or not self.site.folder.is_dir():
            raise Refused(Text("Open a site first."))
        return self.site

    def question(self, step: str, arguments: Mapping[str, str], lang: str) -> Question:
        site = self.open_site()
        return Question(
            step, arguments, lang, site.folder, site.revision(), self._reloads, date.today(), self.is_planning
        )

    def check(self, stamp: str | None) -> None:
        """Raises `Refused` for a form that was drawn for another site, or for other files."""
        if stamp is not None and (self.site is None or stamp != self.site.stamp()):
            raise Stale(
                Text(
                    "Nothing was changed: that tab showed another site, or files that have changed since. "
                    "This is the site as it stands now."
                )
            )

    def add(self, files: Sequence[FileStorage]) -> None:
        """A file replaces one of the same name."""
        site = self.open_site()
        if not site.files().keys().isdisjoint(SITE_FILES[:2]):
            raise Refused(Text("This site reads only the files that its site file names, so nothing was added."))
        sizes = {name: path.stat().st_size for name, path in site.files().items()}
        site.change("files", uploads.checked(files, sizes))

    def begin_with(self, files: Sequence[FileStorage], language: Language) -> None:
        """A new site from these files, or from one saved archive."""
        if len(files) == 1 and (files[0].filename or "").lower().endswith(uploads.ARCHIVE_SUFFIX):
            name, contents = uploads.unpacked(files[0].read())
            if name == "site" and ANSWERS_FILE not in contents and not any(own.startswith(HISTORY) for own in contents):
                # An archive with no answers holds the day on which it was saved, which would hide every later reading.
                contents[ANSWERS_FILE] = answers_workbook(forms.with_setting({}, "as_of", TODAY))
                self.notice = Text("The saved site is audited as of today. Its own date can be put back under Answers.")
            self._begin(language.show(Text("Saved site")) if name in ("", "site") else name, contents)
            return
        contents = uploads.checked(files, {})
        name = Path(next(iter(contents))).stem.rstrip("_") if len(contents) == 1 else language.show(Text("New site"))
        self._begin(name, contents)

    def begin_with_starter(self, kind: str, language: Language) -> None:
        self._begin(language.show(sources.STARTERS[kind]), {f"{kind}.xlsx": sources.starter(kind, language.code)})

    def remove(self, name: str) -> None:
        if name in self.open_site().files():
            self.open_site().change("files", {name: None})

    def answer(self, edit: Callable[[Answers, forms.Form], Answers], form: forms.Form) -> None:
        site = self.open_site()
        before = site.answers()
        if (after := edit(before, form)) == before:
            return
        is_renamed = (name := _name_in(after)) and name != _name_in(before)
        site.change(f"answer/{site.folder.name}" if is_renamed else "answer", {ANSWERS_FILE: answers_workbook(after)})
        self.notice = Text("Saved.")
        if name and is_renamed:
            self.site = self.shelf.renamed(site, name)

    def set_budget(self, money: Money) -> None:
        self.open_site().change("budget", {BUDGET: as_json(money)})
        self.is_planning = True

    def undo(self, revision: str) -> None:
        site = self.open_site()
        if revision != site.revision():
            raise Refused(Text("Nothing was undone, because the site has changed since that tab was drawn."))
        folder_before = (site.steps.last_label() or "").partition("/")[2]
        site.steps.undo()
        self.site = self.shelf.renamed(site, folder_before) if folder_before else site
        self.notice = Text("The last step is undone.")

    def cancel(self) -> None:
        if self.worker.cancel():  # or else the way back to the form would start the same work again
            self.is_planning = False
        self.notice = Text("The work was cancelled. Your files and answers are kept.")

    def _begin(self, name: str, contents: Mapping[str, bytes]) -> None:
        """Opens a new site once all of it is written. Nothing is left of it otherwise."""
        site = self.shelf.new_site(name)
        try:
            for file, content in contents.items():
                write_bytes(site.folder / file, content)
        except BaseException:
            shutil.rmtree(site.folder, ignore_errors=True)
            raise
        self.open(site)


def _name_in(answers: Answers) -> str | None:
    return next((str(row.get("value")) for row in answers.get("settings", ()) if row.get("setting") == "name"), None)
