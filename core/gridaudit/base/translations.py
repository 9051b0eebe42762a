"""The languages of reports and workbooks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path

from gridaudit.base.text import ENGLISH, Language

LANGUAGES = ("en", "uk")
Catalogue = Path | Mapping[str, str]


def load_language(code: str, catalogues: Iterable[Catalogue], labels: Mapping[str, str] | None = None) -> Language:
    """`catalogues` are .po files or mappings from English. Later ones win."""
    if code == "en":
        return ENGLISH
    words: dict[str, str] = {}
    for catalogue in (Path(str(files("gridaudit.templates") / f"{code}.po")), *catalogues):
        words |= catalogue if isinstance(catalogue, Mapping) else read_catalogue(Path(catalogue))
    return Language(
        code, words, decimal_mark=",", group_mark="\N{NO-BREAK SPACE}", date_pattern="%d.%m.%Y", labels=labels
    )


@cache
def read_catalogue(path: Path) -> dict[str, str]:
    from babel.messages.pofile import read_po

    with path.open("rb") as stream:
        return {str(message.id): str(message.string) for message in read_po(stream) if message.id and message.string}
