"""The folder in which the user's sites are kept, one folder each."""

from __future__ import annotations

import os
from contextlib import suppress
from itertools import count
from pathlib import Path

from platformdirs import user_documents_path

from gridaudit.base.atomic import write_bytes
from gridaudit.base.problems import InputError
from gridaudit.page.kept_site import HISTORY, LINK, KeptSite, Link, as_json
from gridaudit.page.uploads import safe_part

_LANGUAGE_FILE = ".language"
_LONGEST_NAME = 60


def usual_shelf() -> Path:
    return Path(os.environ.get("GRIDAUDIT_SITES") or user_documents_path() / "gridaudit")


class Shelf:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()

    def sites(self) -> list[KeptSite]:
        """Any folder that is put here is a site."""
        folders = self.folder.iterdir() if self.folder.is_dir() else ()
        found = (KeptSite(path) for path in folders if path.is_dir() and not path.name.startswith("."))
        return sorted(found, key=lambda site: site.folder.name.casefold())

    def holds(self, site: KeptSite) -> bool:
        return site.folder.parent == self.folder

    def new_site(self, name: str) -> KeptSite:
        site = KeptSite(self._free_folder(name))
        site.prepare(site.history)
        return site

    def site_for(self, source: Path, name: str | None = None) -> KeptSite:
        """The site that stands for a file or folder which the user named. Only the page's own is worked on in place."""
        source = source.absolute()
        if source.is_dir() and ((source / HISTORY).is_dir() or source.resolve().parent == self.folder.resolve()):
            return KeptSite(source)
        source = source.parent.resolve() / source.name if source.is_file() else source.resolve()
        if linked := next((site for site in self.sites() if (link := site.link()) and link.source == source), None):
            return linked
        site = self.new_site(
            name or (source.name if source.is_dir() else source.parent.name if source.stem == "site" else source.stem)
        )
        write_bytes(site.folder / LINK, as_json(Link(source)))
        return site

    def renamed(self, site: KeptSite, name: str) -> KeptSite:
        """The site in a folder of its new name, so that it can be found. It stays put if the folder is in use."""
        if self.holds(site) and site.folder.name != _folder_name(name):
            with suppress(OSError):
                return KeptSite(site.folder.rename(self._free_folder(name, site)))
        return site

    def language(self) -> str | None:
        with suppress(OSError, ValueError):
            return (self.folder / _LANGUAGE_FILE).read_text(encoding="ascii")
        return None

    def keep_language(self, code: str) -> None:
        with suppress(InputError):
            write_bytes(self.folder / _LANGUAGE_FILE, code.encode())

    def _free_folder(self, name: str, renamed: KeptSite | None = None) -> Path:
        """Windows takes names that differ only in case for the same."""
        entries = self.folder.iterdir() if self.folder.is_dir() else ()
        taken = {path.name.casefold() for path in entries if not renamed or path != renamed.folder}
        name = _folder_name(name)
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        return self.folder / next(own for own in names if own.casefold() not in taken)


def _folder_name(name: str) -> str:
    return safe_part(name[:_LONGEST_NAME]) or "site"
