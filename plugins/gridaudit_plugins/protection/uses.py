"""What a circuit supplies, from words in English, Ukrainian or Russian."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from importlib.resources import files

import yaml

NEED_AN_RCD = ("wet", "outdoor", "sockets")
ESSENTIAL = ("medical", "safety")
_WORDS = yaml.safe_load((files(__package__) / "uses.yaml").read_text(encoding="utf-8"))


def says(what: str, words: str) -> bool:
    """`what` is a use, or another key of uses.yaml."""
    return _pattern(what).search(words.casefold().replace("_", " ").strip()) is not None


@cache
def _pattern(what: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{_WORDS['uses'].get(what) or _WORDS[what]})")


@lru_cache(maxsize=8192)
def uses_in(words: str | None) -> tuple[str, ...]:
    """The strictest first. Sockets in the room of a fire pump are only sockets."""
    found = [use for use in _WORDS["uses"] if says(use, words or "")]
    if not found:
        return ()
    left_out = {"safety"} if "sockets" in found and not says("plugged_in", words or "") else set()
    if {"sockets", "lighting"} & {*found} or says("no_motor", words or ""):
        left_out.add("motor")
    return tuple(use for use in found if use not in left_out)
