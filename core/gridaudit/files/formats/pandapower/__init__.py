"""A pandapower network's JSON, read as plain data, to the tables of a site."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from gridaudit.files.formats.pandapower.saved import read_net
from gridaudit.files.formats.pandapower.scheme import Importer


def read_pandapower(path: Path) -> tuple[dict[str, Any], list[str]]:
    """The site's document, whose `left_out` has the losses that matter, and a sentence for each one that does not."""
    net = read_net(path)
    importer = Importer(net)
    return {"format": 1, "name": net.name, **importer.tables()}, importer.losses.remarks()
