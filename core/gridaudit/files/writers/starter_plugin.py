"""A new plugin to start from."""

from __future__ import annotations

import keyword
import re
import sys
from importlib.resources import files
from pathlib import Path

from gridaudit.base.problems import Origin
from gridaudit.extension.registry import load_registry
from gridaudit.files.source.folder import refusal

_FILES = {"project": "pyproject.toml", "hooks": "NAME/__init__.py", "rules": "NAME/NAME.yaml", "test": "test_NAME.py"}


def plugin_files(folder: Path) -> dict[Path, bytes]:
    name, registry = re.sub(r"[ .-]+", "_", folder.resolve().name.lower().removesuffix(".py")), load_registry()
    taken = {
        *sys.stdlib_module_names,
        *sys.modules,
        *registry.assessors,
        *registry.schema.settings,
        "asset",
        "fact",
        "item",
        "threshold",
    }
    if not re.fullmatch("[a-z][a-z0-9_]*[a-z0-9]", name) or keyword.iskeyword(name) or name in taken:
        fix = "Name the folder in Latin letters, after what it checks, such as inspection_check."
        raise refusal(f"A plugin cannot be called '{name}'.", Origin(str(folder)), fix)
    templates = files("gridaudit.templates")
    return {
        folder / target.replace("NAME", name): (templates / f"starter-plugin-{part}.txt")
        .read_bytes()
        .replace(b"NAME", name.encode())
        for part, target in _FILES.items()
    }
