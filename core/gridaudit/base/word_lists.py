"""The lists of words that ship as data, and how a text is compared with them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, cast

import yaml

_TO_CYRILLIC = str.maketrans("aceiopxykmthb", "асеіорхукмтнв")


def read_yaml(text: str) -> Any:
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def word_lists(name: str) -> Mapping[str, Any]:
    """The content of templates/<name>.yaml."""
    lists: Mapping[str, Any] = read_yaml((files("gridaudit.templates") / f"{name}.yaml").read_text(encoding="utf-8"))
    return lists


def word_entries(name: str) -> list[dict[str, Any]]:
    """The content of templates/<name>.yaml, where that is a list."""
    return cast("list[dict[str, Any]]", word_lists(name))


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """In lower case, with single spaces for punctuation. Latin letters in a Cyrillic word become Cyrillic."""
    folded = unicodedata.normalize("NFKC", text.replace("№", " no ")).casefold().replace("ё", "е")
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=\w)['’ʼ`](?=\w)", "", folded))
    return " ".join(word.translate(_TO_CYRILLIC) if _is_mostly_cyrillic(word) else word for word in words)


def _is_mostly_cyrillic(word: str) -> bool:
    """Symbols such as Uпр and Iном keep their Latin letter."""
    return 2 * len(re.findall("[а-яіїє]", word)) >= len(word) and word[0] not in "ui"


@cache
def pattern(path: str) -> re.Pattern[str]:
    """The list at a dotted path such as cells.absent, as one pattern that starts where a word does."""
    name, *keys = path.split(".")
    entry: Any = word_lists(name)
    for key in keys:
        entry = entry[key]
    return re.compile(rf"(?<!\w)(?:{entry if isinstance(entry, str) else '|'.join(entry)})")


def mentions(path: str, text: str) -> bool:
    """Whether some words of the text are on that list."""
    return pattern(path).search(plain(text[:500])) is not None


def is_one_of(path: str, text: str) -> bool:
    """Whether the whole text is on that list."""
    return pattern(path).fullmatch(plain(text[:500])) is not None
