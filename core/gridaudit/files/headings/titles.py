"""A unit that a sheet's title gives for all its sums of money, or all its concentrations."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.files.headings import wording
from gridaudit.files.headings.columns import AT_POSITION, Block
from gridaudit.files.headings.names import Headings
from gridaudit.files.values import units

_MOST_WORDS = 60


def scale_by_title(
    block: Block, titles: Iterable[object], table: str, headings: Headings, origin: Origin
) -> Iterator[Problem]:
    """Scales the columns whose headings have no unit, and says so."""
    for written, unit in (found for title in titles if isinstance(title, str) for found in units_in(title)):
        scaled = []
        for name, heading in block.headings.items():
            ours = headings.unit(table, name.partition(AT_POSITION)[0])
            is_bare = ours in ("money", "ppm") and name not in block.scales and wording.unit_in(heading) is None
            if is_bare and (scale := units.factor(unit, ours)):
                block.scales[name] = scale
                scaled += [heading] * (scale != 1)
                if ours == "money":  # so that its currency is checked like any other's
                    block.headings[name] = f"{heading}, {written}"
        if scaled:
            message = Text("The title gives this unit, so it is used for: {columns}.", columns=scaled)
            yield Problem(message, origin, None, written, Text("If that is wrong, put units in the headings."), True)


def units_in(title: str) -> Iterator[tuple[str, units.Unit]]:
    """Not a unit after a figure, which is that figure's own, nor a bare multiple, which may be of anything."""
    words = re.findall(r"[^\s,;:()\[\]]+", title)[:_MOST_WORDS]
    for length in (2, 1):
        for start in range(len(words) - length + 1):
            written = " ".join(words[start : start + length])
            after_a_figure = start > 0 and re.search(rf"\d\s+{re.escape(words[start])}", title)
            if (unit := units.unit_of(written)) and unit.quantity != "money" and not after_a_figure:
                yield written, unit
