"""A real `gridaudit open`, and the page without a server."""

import subprocess
import sys
from contextlib import ExitStack, contextmanager

import pytest

from page_client import Page


@pytest.fixture(scope="session")
def _worker():
    return Page.worker()


@pytest.fixture
def page(tmp_path, _worker):
    return Page(tmp_path / "sites", _worker)


@pytest.fixture(scope="session")
def running():
    """A context in which a page runs with these arguments. It gives the address and the process."""
    return _opened


@contextmanager
def _opened(*arguments, env=None):
    command = [sys.executable, "-m", "gridaudit", "open", *map(str, arguments), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=env) as process:
        try:
            yield process.stdout.readline().strip(), process
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def opened():
    """Starts a page with these arguments, and gives its address."""
    with ExitStack() as stack:
        yield lambda *arguments, env=None: stack.enter_context(_opened(*arguments, env=env))[0]
