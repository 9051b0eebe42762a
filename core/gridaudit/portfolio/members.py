"""Finding a portfolio's sites, and giving each the name of its output folder."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from gridaudit.problems import Origin
from gridaudit.readers.files import refusal
from gridaudit.readers.load import SITE_FILES
from gridaudit.readers.sheets import WORKBOOK_SUFFIXES

# The last three cannot be read. They are taken for sites so that they are listed as broken, not passed over.
_SITE_SUFFIXES = (".yaml", ".yml", *WORKBOOK_SUFFIXES, ".xls", ".ods", ".xlsb")


class Member(NamedTuple):
    key: str
    path: Path


def find_members(paths: Sequence[Path], out: Path, ignored: Sequence[Path]) -> list[Member]:
    """`ignored` are the rule packs and plugins, which may lie among the sites."""
    skipped, found = {path.resolve() for path in (out, *ignored)}, dict[Path, Member]()
    for path in paths:
        if not path.exists():
            raise refusal("There is no such file or folder.", Origin(str(path)), "Check the path.")
        if path.resolve().is_relative_to(out.resolve()):
            raise refusal("The reports would be written among the sites.", Origin(str(out)), "Choose another --out.")
        for site in _sites_in(path, skipped):
            named = site.resolve().parent if site.name in SITE_FILES else site
            place = Path(named.resolve().name) if site == path else named.relative_to(path)
            key = (place.with_suffix("") if named.is_file() else place).as_posix()
            found.setdefault(named.resolve(), Member(key, site))
    if not found:
        raise refusal("No site was found.", Origin(str(paths[0])), "Give site files, or folders that hold them.")
    uses = Counter(member.key.casefold() for member in found.values())
    return sorted(
        member if uses[member.key.casefold()] == 1 else member._replace(key=_distinct(member.key, place))
        for place, member in found.items()
    )


def _sites_in(path: Path, skipped: set[Path], above: tuple[Path, ...] = ()) -> Iterator[Path]:
    if path.resolve() in (*skipped, *above):  # a link may lead back up
        return
    try:
        inside = [own for own in sorted(path.iterdir()) if not own.name.startswith((".", "~$"))]
    except OSError:  # a file, or a folder that will be listed as unreadable
        yield path
        return
    suffixes = {own.suffix.lower() for own in inside if own.is_file()}
    of_tables = suffixes & {".csv", ".tsv"} and not suffixes & {".yaml", ".yml"}
    if any(own.name in SITE_FILES for own in inside):
        yield path
        return
    yield from [path] if of_tables else []
    for own in inside:
        if own.is_dir() or (own.suffix.lower() in _SITE_SUFFIXES and not of_tables):
            yield from _sites_in(own, skipped, (*above, path.resolve()))


def _distinct(key: str, place: Path) -> str:
    return str(PurePosixPath(f"{key}-{sha256(bytes(place)).hexdigest()[:6]}"))
