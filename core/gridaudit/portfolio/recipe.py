"""How every site of a portfolio is audited, with the user's plugins and rule packs packed for the journey."""

from __future__ import annotations

import atexit
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from gridaudit.advice.packs import pack_files
from gridaudit.base.problems import PluginError
from gridaudit.base.version import VERSION
from gridaudit.extension.loading import FoundPlugin
from gridaudit.extension.registry import Registry, load_registry
from gridaudit.files.source.folder import read_bytes


class Recipe(NamedTuple):
    """`files` are by relative path, and `plugins` and `rules` are among them. `years` is set if there is a plan."""

    versions: tuple[tuple[str, str], ...]
    files: tuple[tuple[str, bytes], ...]
    plugins: tuple[str, ...]
    rules: tuple[str, ...]
    without: tuple[str, ...]
    formats: tuple[str, ...]
    lang: str
    years: int | None

    def digest(self) -> str:
        return sha256(repr(self).encode()).hexdigest()


def make_recipe(
    registry: Registry,
    rules: Sequence[Path],
    without: Sequence[str],
    formats: Sequence[str],
    lang: str,
    years: int | None,
) -> Recipe:
    packs = {f"rules/{number}/{path.name}": path for number, path in enumerate(pack_files(rules))}
    own = [plugin for plugin in registry.plugins if plugin.file]
    files = {**packs, **{name: path for plugin in own for name, path in _files_of(plugin, registry)}}
    return Recipe(
        _versions(registry),
        tuple((name, read_bytes(path)) for name, path in sorted(files.items())),
        tuple(f"plugins/{plugin.name}" for plugin in own),
        tuple(packs),
        tuple(without),
        tuple(formats),
        lang,
        years,
    )


@cache
def unpack(recipe: Recipe) -> tuple[Registry, list[Path]]:
    """On a worker: the plugins, and the paths of the rule packs. Raises `PluginError` if it is unlike the client."""
    folder = Path()
    if recipe.files:
        folder = Path(tempfile.mkdtemp(prefix="gridaudit-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for name, content in recipe.files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    registry = load_registry([folder / name for name in recipe.plugins], recipe.without)
    if unlike := sorted({name for name, _ in set(recipe.versions) ^ set(_versions(registry))}):
        raise PluginError(f"A worker and the client differ in: {', '.join(unlike)}. Install the same versions on both.")
    return registry, [folder / name for name in recipe.rules]


def _versions(registry: Registry) -> tuple[tuple[str, str], ...]:
    return (("gridaudit", VERSION), *((plugin.name, plugin.version) for plugin in registry.plugins))


def _files_of(plugin: FoundPlugin, registry: Registry) -> Iterator[tuple[str, Path]]:
    """A package whole; or a single file, with the files beside it that it names."""
    assert plugin.file
    home = plugin.file.resolve().parent
    if plugin.file.name == "__init__.py":
        for path in home.rglob("*"):
            place = path.relative_to(home)
            if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in place.parts):
                yield f"plugins/{plugin.name}/{plugin.name}/{place.as_posix()}", path
        return
    yield f"plugins/{plugin.name}/{plugin.name}.py", plugin.file
    named = [item for owner, item in registry.added["register_rules"] if owner == plugin.name]
    named += [item[1] for owner, item in registry.added["register_translations"] if owner == plugin.name]
    source = plugin.file.read_bytes()
    named += [path for path in home.iterdir() if path.suffix and path.is_file() and path.name.encode() in source]
    for path in (path.resolve() for path in named if isinstance(path, Path)):
        if path.is_relative_to(home):
            yield f"plugins/{plugin.name}/{path.relative_to(home).as_posix()}", path
