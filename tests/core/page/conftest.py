"""A real `gridaudit open`."""

import subprocess
import sys
from contextlib import ExitStack, contextmanager

import pytest


@contextmanager
def _opened(*arguments, env=None):
    command = [sys.executable, "-m", "gridaudit", "open", *map(str, arguments), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=env) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def opened():
    """Starts a page with these arguments, and gives its address."""
    with ExitStack() as stack:
        yield lambda *arguments, env=None: stack.enter_context(_opened(*arguments, env=env))
