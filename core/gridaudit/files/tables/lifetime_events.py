"""Whether a unit failed, as records of lifetimes write it: yes and no, 1 and 0, or F against C or S."""

from __future__ import annotations

import re
from collections.abc import Iterable

from gridaudit.files.values.cells import DASHES, FLAGS

_FAILED = "failed failure fail відмова відмовив отказ"
# The lone Cyrillic letter is a C typed on a Ukrainian keyboard.
_SURVIVED = "c с s censored suspended suspension survived working працює"
_WORDS = FLAGS | dict.fromkeys(_FAILED.split(), True) | dict.fromkeys(_SURVIVED.split(), False)


def event_meanings(cells: Iterable[str]) -> dict[str, bool]:
    """The meaning of each cell of a column. One that is unknown or ambiguous is left out."""
    words = {cell: re.sub(r"[.,]0*$", "", cell.casefold()) for cell in set(cells)}
    used, known = set(words.values()), dict(_WORDS)
    if "+" in used:
        known |= dict.fromkeys(DASHES, False)
    # F is false beside T, and a failure if nothing else in the column is one.
    if used & {"t", "true"} and used.isdisjoint(_SURVIVED.split()):
        known["f"] = False
    elif any(FLAGS.get(word) for word in used):
        del known["f"]
    else:
        known["f"] = True
    return {cell: known[word] for cell, word in words.items() if word in known}
