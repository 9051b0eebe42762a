"""What a tester's own words conclude."""

from __future__ import annotations

from functools import lru_cache

from gridaudit.base.word_lists import pattern, plain
from gridaudit.site.verdicts import Grade

_SIGNS: dict[str, Grade] = {"+": "pass", "✓": "pass", "✔": "pass", "✗": "fail", "✘": "fail"}


@lru_cache(maxsize=4096)
def read_verdict(text: str, *, is_a_remark: bool = False) -> Grade | None:
    """None if the words are not understood. A remark fails a test only in the plainest words."""
    if text in _SIGNS:
        return _SIGNS[text]
    words, all_clears = pattern("cells.verdicts.all_clear").subn(" ", plain(text[:500]))
    words = pattern("cells.verdicts.past").sub(" ", words)

    def says(what: str) -> bool:
        return pattern(f"cells.verdicts.{what}").search(words) is not None

    if says("emergency") or says("fail"):
        return "emergency" if says("emergency") else "fail"
    if is_a_remark:
        return None
    if says("breakdown") and not says("pass"):
        return "fail"
    passes = says("pass") and not says("beyond")
    if says("bad") and not says("watch") and not passes:
        return "fail"
    if says("bad") or says("watch") or (says("retest") and not passes):
        return "watch"
    return "pass" if passes or all_clears else None
