"""Finding a portfolio's sites, and giving each the name of its output folder."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from gridaudit.base.problems import InputError, Origin
from gridaudit.extension.registry import Registry
from gridaudit.files.entrance import SITE_FILES
from gridaudit.files.formats.opening import TABLE_SUFFIXES, XLSX_SUFFIXES
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.folder import decode, named_path, refusal, visible_in
from gridaudit.report.output_folder import ALL_FILES

_YAML = (".yaml", ".yml")
_WORKBOOKS = (*XLSX_SUFFIXES, ".xlsb")
_COMMENT = re.compile(r"(?:^|\s)#.*", re.MULTILINE)
_SHARED = (
    "A YAML site names some of this folder's tables, but not {names}. "
    "Name those too, or add settings.csv if the folder is a site of its own."
)


class Member(NamedTuple):
    """With a `doubt`, it is listed as broken and not read."""

    key: str
    path: Path
    doubt: str | None = None


def find_members(paths: Sequence[Path], out: Path, ignored: Sequence[Path], registry: Registry) -> list[Member]:
    """`ignored` are the rule packs and plugins, which may lie among the sites."""
    for path in paths:
        if not path.exists():
            raise refusal("There is no such file or folder.", Origin(str(path)), "Check the path.")
        if path.resolve().is_relative_to(out.resolve()):
            raise refusal("The reports would be written among the sites.", Origin(str(out)), "Choose another --out.")
    search, found = _Search(paths, [out, *ignored], registry), dict[Path, Member]()
    for path in paths:
        for site, doubt in search.sites_in(path):
            named = site.resolve().parent if site.name in SITE_FILES else site
            place = Path(named.resolve().name) if site == path else named.relative_to(path)
            key = (place.with_suffix("") if named.is_file() else place).as_posix()
            found.setdefault(named.resolve(), Member(key, site, doubt))
    if not found:
        raise refusal("No site was found.", Origin(str(paths[0])), "Give site files, or folders that hold them.")
    uses = Counter(member.key.casefold() for member in found.values())
    return sorted(
        own if uses[own.key.casefold()] == 1 else own._replace(key=f"{own.key}-{sha256(bytes(place)).hexdigest()[:6]}")
        for place, own in found.items()
    )


class _Search:
    def __init__(self, paths: Sequence[Path], skipped: Sequence[Path], registry: Registry) -> None:
        self._skipped, self._headings = {path.resolve() for path in skipped}, Headings(registry)
        self._tables = (*TABLE_SUFFIXES, *registry.readers)
        self._ending = re.compile("|".join(map(re.escape, (*self._tables, *_WORKBOOKS, *_YAML))), re.IGNORECASE)
        self._inside: dict[Path, list[Path]] = {}
        self._named: set[Path] = set()
        for path in paths:
            self._list(path, ())

    def sites_in(self, path: Path) -> Iterator[tuple[Path, str | None]]:
        inside = self._inside.get(path)
        if inside is None:  # a file, or a folder that will be listed as unreadable
            if path.resolve() not in self._named:
                yield (path, None)
            return
        if any(entry.name in SITE_FILES for entry in inside):
            yield path, None
            return
        files = [entry for entry in inside if entry.name.lower().endswith(self._tables)]
        tables = {entry: table for entry in files if (table := self._headings.table(entry.stem))}
        free = [entry.name for entry in tables if entry.resolve() not in self._named]
        shared = len(free) < len(tables) and "settings" not in tables.values()
        suffixes = _YAML if free and not shared else (*_YAML, *_WORKBOOKS)
        within = [
            site
            for entry in inside
            if entry.is_dir() or entry.suffix.lower() in suffixes
            for site in self.sites_in(entry)
        ]
        if free:
            yield path, _SHARED.format(names=", ".join(free)) if shared else None
        elif files and not within and self._named.isdisjoint(entry.resolve() for entry in files):
            yield path, None  # reading it will say how to name its files
        yield from within

    def _list(self, path: Path, above: tuple[Path, ...]) -> None:
        if path.suffix.lower() in _YAML:
            self._named.update(self._named_by(path))
        with suppress(OSError):
            inside = visible_in(path)
            barred = self._skipped | {*above, path.resolve()}  # a link may lead back up
            self._inside[path] = [
                entry for entry in inside if entry.name not in ALL_FILES.values() and entry.resolve() not in barred
            ]
            for entry in self._inside[path]:
                self._list(entry, (*above, path.resolve()))

    def _named_by(self, site: Path) -> set[Path]:
        """From the text alone, so that a site which is broken still keeps its files."""
        named = set()
        with suppress(OSError, InputError):
            for line in _COMMENT.sub("", decode(site.read_bytes(), site.name, [])).splitlines():
                for part in re.split(r"""[:,\[\]{}"']""", line) if self._ending.search(line) else ():
                    name = part.strip().removeprefix("- ")
                    if not PureWindowsPath(name).drive:  # on Windows, resolving a share's path uses the network
                        with suppress(ValueError):
                            named.add(named_path(site.parent, name).resolve())
        return {path for path in named if self._ending.fullmatch(path.suffix)} - {site.resolve()}
