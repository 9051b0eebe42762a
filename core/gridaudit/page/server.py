"""Starting and stopping the page."""

from __future__ import annotations

import logging
import secrets
import socket
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from waitress.server import create_server

from gridaudit.base.problems import Origin
from gridaudit.files.source.folder import refusal
from gridaudit.page.guards import LOOPBACK, guarded
from gridaudit.page.routes import MAX_REQUEST_BYTES, application
from gridaudit.page.session import Session


@contextmanager
def serving(site: Path | None, port: int) -> Iterator[tuple[str, Callable[[], None]]]:
    """The page's address, and a call that serves it until Ctrl+C. Afterwards no copy of the user's files is left."""
    if site and not site.exists():
        raise refusal("There is no such file or folder.", Origin(str(site)), "Check the path.")
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError:
        raise refusal(f"Port {port} cannot be used.", None, "Choose another, or leave out --port.") from None
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is no news to the user
    with listener, TemporaryDirectory(prefix="gridaudit-", ignore_cleanup_errors=True) as home:
        session = Session(Path(home), site and site.absolute())
        key, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        with closing(session.worker):
            # Above our own limit, so that a slightly larger upload still gets a plain message.
            server = create_server(
                guarded(application(session), key, port),
                sockets=[listener],
                threads=6,
                max_request_body_size=2 * MAX_REQUEST_BYTES,
            )
            yield f"http://{LOOPBACK}:{port}/{key}/", server.run
