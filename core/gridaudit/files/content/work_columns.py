"""What the columns of an owner's log of work are."""

from __future__ import annotations

from typing import Any

from gridaudit.base.text import Text
from gridaudit.files.content.defect_columns import is_of_statuses
from gridaudit.files.content.roles import BY_CONTENT, Roles
from gridaudit.files.headings.grid import Cells, cell_in
from gridaudit.files.headings.names import IGNORE
from gridaudit.files.values.cells import cell_text
from gridaudit.site.work_kinds import WorkKinds

# Stands between the kind of work and its description.
DESCRIBED = " ¦ "


def find_work(roles: Roles) -> None:
    """Joins the column of kinds and that of descriptions, since either may tell what was mended."""
    kinds = WorkKinds()
    texts = [own for own in (*roles.all_of("work"), *roles.free) if own.shape == "text" and own.fullness > 0.5]
    others = ("person", "verdict", "remark", "status")
    texts = [own for own in texts if not any(roles.says(own, what) for what in others) and not is_of_statuses(own)]
    found = [own for own in texts if own.share(kinds.named_by) >= 0.4 or roles.says(own, "remedy")]
    indices = [column.index for column in sorted(found, key=lambda column: column.mean_words)[:2]]

    def joined(_: int, cells: Cells) -> Any:
        return DESCRIBED.join(filter(None, (cell_text(cell_in(cells, index)) for index in indices))) or None

    if len(indices) == 1:
        roles.give(found[0], "work")
    elif indices:
        columns = [roles.grid.columns[index] for index in indices]
        roles.add("work", " + ".join(column.heading for column in columns), joined, BY_CONTENT)
        for column in columns:
            roles.mark(column, IGNORE, Text("it tells what work was done"))
