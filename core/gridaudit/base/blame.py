"""Turning a failure in a plugin's code into a message that says whose it is, and where."""

from __future__ import annotations

import os
import sysconfig
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from gridaudit.base.problems import InputError, PluginError

_NOT_A_PLUGINS = (f"{Path(__file__).parent.parent}{os.sep}", "<", sysconfig.get_path("stdlib"))


def describe(error: BaseException) -> str:
    """The error, and the last line of a plugin's own code that it passed through."""
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(_NOT_A_PLUGINS) and "site-packages" not in frame.filename
    ]
    place = f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})" if frames else ""
    return f"{type(error).__name__}: {error}{place}"


@contextmanager
def blaming(plugin: str, what: str = "cannot be loaded") -> Iterator[None]:
    try:
        yield
    except (PluginError, InputError):
        raise
    except (Exception, SystemExit) as error:
        raise PluginError(f"The plugin {plugin} {what}: {describe(error)}") from error
