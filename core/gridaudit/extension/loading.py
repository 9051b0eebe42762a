"""Finding plugins: installed ones by entry point, and others by the paths that the user gives."""

from __future__ import annotations

import importlib.util
import sys
import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import sha256
from importlib.metadata import entry_points
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from gridaudit.base.blame import blaming
from gridaudit.base.problems import PluginError, suggest
from gridaudit.contract.plugin import Plugin

API_VERSION = 1
_BUILT_IN = "package gridaudit"
_NOT_PLUGINS = ("_", ".", "test_", "conftest.", "setup.")


class FoundPlugin(NamedTuple):
    """`version` is that of its package, or for one given by path the start of its files' SHA-256."""

    name: str
    hooks: object
    origin: str
    version: str
    file: Path | None = None

    @property
    def is_built_in(self) -> bool:
        return self.origin == _BUILT_IN


def find_plugins(given: Iterable[object], without: Iterable[str]) -> tuple[list[FoundPlugin], list[FoundPlugin]]:
    """Those to use, and those switched off. One that is given replaces an installed one of its name."""
    own: dict[str, FoundPlugin] = {}
    for plugin in (plugin for item in given for plugin in _given(item)):
        if (earlier := own.setdefault(plugin.name, plugin)).hooks is not plugin.hooks:
            raise PluginError(f"Two plugins are named {plugin.name}: {earlier.origin} and {plugin.origin}.")
    off, installed, idle = set(without), dict[str, FoundPlugin](), []
    entries = sorted(entry_points(group="gridaudit"), key=lambda entry: entry.name)
    if unknown := sorted(off - {entry.name for entry in entries} - own.keys()):
        raise PluginError(
            f"There is no plugin {unknown[0]} to switch off. {suggest(unknown[0], [e.name for e in entries])}"
        )
    described = cache(lambda package: (package.name, package.version))  # each look parses its whole description
    for entry in (entry for entry in entries if entry.name not in own):
        package, version = described(entry.dist) if entry.dist else (entry.module, "")
        try:
            with blaming(entry.name):
                found = _checked(FoundPlugin(entry.name, entry.load(), f"package {package}", version))
        except PluginError:
            if entry.name not in off:  # switching it off is the way round a broken one
                raise
            continue
        earlier = installed.setdefault(entry.name, found)
        if earlier.is_built_in:
            installed[entry.name] = found
        elif earlier is not found and not found.is_built_in:
            raise PluginError(f"Two plugins are named {entry.name}: {earlier.origin} and package {package}.")
    idle = [plugin for name, plugin in {**installed, **own}.items() if name in off]
    return [plugin for name, plugin in {**installed, **own}.items() if name not in off], idle


def replaced_by(plugins: Iterable[FoundPlugin]) -> Iterator[FoundPlugin]:
    """The built-in plugins whose place a user's plugin of the same name has taken."""
    theirs = {plugin.name for plugin in plugins if not plugin.is_built_in}
    for entry in entry_points(group="gridaudit") if theirs else ():
        if entry.name in theirs and entry.dist and f"package {entry.dist.name}" == _BUILT_IN:
            yield FoundPlugin(entry.name, entry.load(), _BUILT_IN, entry.dist.version)


def _given(item: object) -> Iterator[FoundPlugin]:
    if not isinstance(item, str | PathLike):
        name = getattr(item, "__name__", type(item).__name__).rpartition(".")[2]
        if isinstance(item, Plugin) and item.assessors:
            name = item.assessors[0].name
        yield _checked(FoundPlugin(name, item, "the calling program", str(getattr(item, "__version__", ""))))
        return
    files = _files_at(Path(item))
    if not files:
        raise PluginError(f"There is no plugin at {item}. Give a .py file, a package, or a folder of them.")
    for name, file in files.items():
        with blaming(name):
            digest = _digest(file)
            yield _checked(FoundPlugin(name, _import(file, digest), str(file), digest, file))


def _digest(file: Path) -> str:
    members = file.parent.rglob("*") if file.name == "__init__.py" else [file]
    sources = sorted((member for member in members if member.suffix in (".py", ".yaml", ".po")), key=Path.as_posix)
    return sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:12]


def _files_at(path: Path) -> dict[str, Path]:
    if path.is_file():
        return {path.stem: path} if path.suffix == ".py" else {}
    if (path / "__init__.py").is_file():
        return {path.resolve().name: path / "__init__.py"}
    if (path / "pyproject.toml").is_file():  # a project names its plugins as it would once installed
        with blaming(path.name):
            declared = tomllib.loads((path / "pyproject.toml").read_text("utf-8"))["project"]["entry-points"][
                "gridaudit"
            ]
        stems = {
            name: [base / module.replace(".", "/") for base in (path, path / "src")]
            for name, module in declared.items()
        }
        return {
            name: file
            for name, own in stems.items()
            for stem in own
            for file in (stem.with_suffix(".py"), stem / "__init__.py")
            if file.is_file()
        }
    members = (
        [member for member in sorted(path.iterdir()) if not member.name.startswith(_NOT_PLUGINS)]
        if path.is_dir()
        else []
    )
    return {
        name: file
        for member in members
        if member.is_file() or (member / "__init__.py").is_file()
        for name, file in _files_at(member).items()
    }


def _import(file: Path, digest: str) -> object:
    # A name of its own keeps a plugin called json.py from shadowing anything.
    name = f"gridaudit_plugin_{sha256(str(file.resolve()).encode()).hexdigest()[:8]}_{digest}"
    if name not in sys.modules:
        spec = importlib.util.spec_from_file_location(name, file)
        assert spec and spec.loader
        sys.modules[name] = module = importlib.util.module_from_spec(spec)
        try:
            spec.loader.exec_module(module)
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]


def _checked(plugin: FoundPlugin) -> FoundPlugin:
    wanted = getattr(plugin.hooks, "GRIDAUDIT_API", API_VERSION)
    if wanted not in range(1, API_VERSION + 1):
        raise PluginError(
            f"The plugin {plugin.name} needs plugin API {wanted!r}, and this gridaudit has {API_VERSION}."
        )
    return plugin
