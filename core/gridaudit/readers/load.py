"""Opening a site."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from gridaudit.problems import Problem
from gridaudit.readers.build import build_site
from gridaudit.readers.document import read_document
from gridaudit.readers.files import decode, read_bytes
from gridaudit.readers.yaml_tree import parse_yaml
from gridaudit.registry import load_registry
from gridaudit.site.model import Site


def load(source: str | PathLike[str] | Mapping[str, Any], *, plugins: Iterable[object] = ()) -> Site:
    """Read and check a site file, or a mapping of the same shape.

    `plugins` are modules or objects with hooks, used beside the installed plugins.
    Raises `InputError`, which lists every problem found.
    """
    registry = load_registry(plugins)
    if isinstance(source, Mapping):
        return build_site(read_document(source, "<data>", "Site", registry.schema), registry)
    path = Path(source)
    content = read_bytes(path)
    problems: list[Problem] = []
    tree = parse_yaml(decode(content, path.name), path.name, problems)
    raw = read_document(tree, path.name, path.stem, registry.schema)
    raw.problems += problems
    raw.inputs[path.name] = content
    return build_site(raw, registry)
