"""`gridaudit open`."""

from pathlib import Path
from typing import Annotated

import typer


def open_page(
    site: Annotated[
        Path | None,
        typer.Argument(
            metavar="[SITE]", help="A site to start with. The page works on a copy, and keeps it up to date."
        ),
    ] = None,
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 is any free port.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the page's address.")] = False,
    sites: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Where your sites are kept. Usually gridaudit in Documents.")
    ] = None,
) -> None:
    """Work in your browser: read your files, see the ranking, plan, and download the reports."""
    import signal
    import sys
    import threading
    import webbrowser

    from gridaudit.page.server import serving

    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # so that the worker is stopped too
    with serving(site, port, sites) as (address, run):
        print(address, flush=True)
        print("Keep this window open while you use the page. Ctrl+C stops it.", flush=True)
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        run()
