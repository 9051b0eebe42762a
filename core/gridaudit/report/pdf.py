"""HTML to PDF, with WeasyPrint kept away from the network and from other files."""

from __future__ import annotations

import contextlib
import gc
import io
import sys
from typing import Any

_INSTALL = {
    "linux": "Debian or Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
    "Fedora: sudo dnf install pango",
    "darwin": "macOS: brew install pango\n"
    "If it is still not found: export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib",
    "win32": "Windows: install MSYS2 (msys2.org), then in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango\n"
    "If MSYS2 is not in C:\\msys64, set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder",
}


class PdfUnavailable(Exception):
    """The system library that PDFs need is not installed. The message says how to install it."""


def to_pdf(html: str) -> bytes:
    weasyprint = _weasyprint()
    fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
    collecting = gc.isenabled()
    gc.disable()  # layout makes millions of objects and frees few; collecting costs a third of the time
    try:
        pdf: bytes = weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(
            font_config=weasyprint.text.fonts.FontConfiguration()
        )
    finally:
        if collecting:
            gc.enable()
    return pdf


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own when Pango is absent
            import weasyprint
    except (OSError, ImportError) as error:
        steps = "\n".join(sorted(_INSTALL.values(), key=lambda step: step != _INSTALL.get(sys.platform)))
        raise PdfUnavailable(f"The PDF was not written: it needs the Pango library. To install it:\n{steps}") from error
    return weasyprint
