"""Adding values and table files to the copy of a YAML site."""

from __future__ import annotations

import json
from collections.abc import Mapping

import yaml


def with_additions(text: str, values: Mapping[str, str], tables: Mapping[str, str]) -> str:
    """`tables` gives a file of further rows for each. If it can, this appends, so that lines keep their numbers."""
    root = yaml.compose(text, yaml.SafeLoader)
    assert isinstance(root, yaml.MappingNode)
    present = {key.value: node for key, node in root.value if isinstance(key, yaml.ScalarNode)}
    added = {**values, **tables}
    is_plain = not root.flow_style and root.start_mark.column == 0 and root.end_mark.index == len(text)
    if is_plain and present.keys().isdisjoint(added):
        lines = (f"{name}: {json.dumps(value, ensure_ascii=False)}\n" for name, value in added.items())
        return f"{text}\n{''.join(lines)}"
    root.value = [(key, node) for key, node in root.value if str(key.value) not in added]
    for name, value in added.items():
        own, node = present.get(name), _text(value)
        if name in tables and own and not own.tag.endswith(":null"):
            members = own.value if isinstance(own, yaml.SequenceNode) else [own]
            node = yaml.SequenceNode("tag:yaml.org,2002:seq", [*members, node])
        root.value.append((_text(name), node))
    return yaml.serialize(root, Dumper=yaml.SafeDumper, allow_unicode=True, width=10_000)


def _text(value: str) -> yaml.Node:
    return yaml.ScalarNode("tag:yaml.org,2002:str", value)
