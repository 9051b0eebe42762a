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
    whole = plain(text[:500])
    words, all_clears = pattern("cells.verdicts.all_clear").subn(" ", whole)

    def says(what: str, among: str = words) -> bool:
        return pattern(f"cells.verdicts.{what}").search(among) is not None

    if says("emergency"):
        return "emergency"
    # "Failed after repair" has its verdict before the words that were taken out, and "after repair failed" in them.
    if says("fail") or (says("fail", whole) and not says("denial", whole)):
        return "fail"
    if is_a_remark:
        return None
    passes = says("pass") and not says("beyond")
    if says("bad") and not says("watch") and not passes:
        return "fail"
    if says("bad") or says("watch"):
        return "watch"
    return "pass" if passes or all_clears else None
