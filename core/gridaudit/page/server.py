"""Starting and stopping the page."""

from __future__ import annotations

import logging
import secrets
import socket
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from waitress.server import create_server

from gridaudit.base.problems import Origin
from gridaudit.files.source.folder import refusal
from gridaudit.page.guards import LOOPBACK, guarded
from gridaudit.page.routes import MAX_REQUEST_BYTES, application
from gridaudit.page.session import Session
from gridaudit.page.shelf import Shelf, usual_shelf


@contextmanager
def serving(site: Path | None, port: int, sites: Path | None = None) -> Iterator[tuple[str, Callable[[], None]]]:
    """The page's address, and a call that serves it until Ctrl+C. `sites` is the folder that keeps the user's sites."""
    if site and not site.exists():
        raise refusal("There is no such file or folder.", Origin(str(site)), "Check the path.")
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError:
        raise refusal(f"Port {port} cannot be used.", None, "Choose another, or leave out --port.") from None
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is no news to the user
    with listener:
        session = Session(Shelf(sites or usual_shelf()))
        key, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        with closing(session.worker):
            if site:
                session.open(session.shelf.site_for(site))
            # Above our own limit, so that a slightly larger upload still gets a plain message.
            server = create_server(
                guarded(application(session), key, port),
                sockets=[listener],
                threads=6,
                max_request_body_size=2 * MAX_REQUEST_BYTES,
            )
            yield f"http://{LOOPBACK}:{port}/{key}/", server.run
