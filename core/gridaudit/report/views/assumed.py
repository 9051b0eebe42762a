"""The cells of the scheme that hold typical values, for the owner to confirm."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from gridaudit.base.text import Text
from gridaudit.report.blocks import Block
from gridaudit.report.kit.formatter import Formatter
from gridaudit.site.columns import cell_of, columns_of
from gridaudit.site.flow_columns import AssumedColumns
from gridaudit.site.model import Site

_MOST_NAMED = 12


def assumed_values(site: Site, shown: Formatter) -> Iterator[Block]:
    """Assets with the same assumptions share a row."""
    alike: dict[str, list[str]] = defaultdict(list)
    for asset in site.assets.values():
        specs, parts = columns_of(type(asset)), []
        for spec in (specs[name] for name in asset.columns(AssumedColumns).assumed_cells or () if name in specs):
            value = cell_of(asset, spec.name)
            value = Text("yes") if value is True else Text("no") if value is False else value
            words = Text("{label}: {value} {unit}", label=Text(spec.label), value=value, unit=shown.unit(spec.unit))
            parts.append(shown.show(words).strip())
        if parts:
            alike["; ".join(parts)].append(asset.id)
    if alike:
        rows = [[shown.some(names, _MOST_NAMED), words] for words, names in alike.items()]
        title = Text("Values of the scheme that are typical, or worked out from readings")
        yield shown.table(title, [Text("Assets"), Text("Values")], rows, widths=[35, 65])
