"""A site's document as YAML, one row to a line."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import yaml

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def yaml_text(document: Mapping[str, Any], comments: Mapping[str, Iterable[str]]) -> str:
    """`comments` holds the lines to stand above each top-level key."""
    parts = []
    for key, value in document.items():
        lines = [f"# {' '.join(comment.split())}".rstrip() + "\n" for comment in comments.get(key, ())]
        nested = isinstance(value, list | dict)
        style = None if nested else False
        text = yaml.dump(
            {key: value}, Dumper=_DUMPER, sort_keys=False, allow_unicode=True, width=10**6, default_flow_style=style
        )
        parts.append(("\n" if nested else "") + "".join(lines) + text)
    return "".join(parts)
