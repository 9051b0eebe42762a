"""HTML to PDF, with WeasyPrint kept away from the network and from other files."""

from __future__ import annotations

import contextlib
import ctypes.util
import io
import os
import re
import sys
from base64 import b64decode
from collections.abc import Iterator, Mapping
from datetime import date, datetime
from hashlib import sha256
from typing import Any

from gridaudit.base.memory import collector_paused

_EMBEDDED_FONT = re.compile(r"(?<=src: url\()data:font/ttf;base64,[\w+/=]+")
_ROOT, _ROOT_COLOUR = re.compile(r":root \{[^}]*"), re.compile(r"(--[\w-]+): (#\w+);")
_INSTALL = {
    "linux": "Debian or Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
    "Fedora: sudo dnf install pango",
    "darwin": "macOS: brew install pango\n"
    "If it is still not found: export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib",
    "win32": "Windows: install MSYS2 (msys2.org), then in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango\n"
    "If MSYS2 is not in C:\\msys64, set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder",
}


class PdfUnavailable(Exception):
    """No PDF can be made, for want of a system library. The message says how to install it."""


def has_pango() -> bool:
    if sys.platform == "linux" and "weasyprint" not in sys.modules:
        with _no_search_for_libraries():
            if _can_import_weasyprint():
                return True
    return _can_import_weasyprint()


def _can_import_weasyprint() -> bool:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own when Pango is absent
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


@contextlib.contextmanager
def _no_search_for_libraries() -> Iterator[None]:
    """WeasyPrint tries Windows' names first, and Python runs a compiler to look for each. Linux's need none."""
    usual = ctypes.util.find_library
    ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = usual


def pango_steps() -> str:
    """This system's first."""
    return "\n".join(sorted(_INSTALL.values(), key=lambda step: step != _INSTALL.get(sys.platform)))


def to_pdf(html: str, dated: date, inputs: Mapping[str, bytes], result: bytes) -> bytes:
    """A PDF/A-3b with these files attached. Every time stamp is `dated`, so the same content gives the same bytes."""
    import weasyprint

    stamp = datetime(dated.year, dated.month, dated.day)
    files = [*((name, content, "Source") for name, content in inputs.items()), ("result.json", result, "Data")]
    attachments = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(content), name=name, description=name, created=stamp, modified=stamp, relationship=role
        )
        for name, content, role in sorted(files)  # readers search the names by halving
    ]
    # Without HarfBuzz's subsetter, fonts are stamped with the time. zipfile reads it too, and fails before 1980.
    os.environ.setdefault("SOURCE_DATE_EPOCH", "946684800")
    # Parsing the fonts' megabyte of base64 as HTML and as CSS is slow, so each gets a short address.
    fonts = {f"data:font/{number}": found for number, found in enumerate(_EMBEDDED_FONT.findall(html))}
    for short, whole in fonts.items():
        html = html.replace(whole, short, 1)

    html = _with_variables_put_in(html)

    class OnlyData(weasyprint.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> object:
            if url in fonts:
                return weasyprint.urls.URLFetcherResponse(url, b64decode(fonts[url].partition(",")[2]))
            return super().fetch(url, headers)

    with collector_paused():
        pdf: bytes = weasyprint.HTML(string=html, url_fetcher=OnlyData(allowed_protocols=["data"])).write_pdf(
            font_config=weasyprint.text.fonts.FontConfiguration(),
            pdf_variant="pdf/a-3b",
            pdf_identifier=sha256(html.encode()).hexdigest()[:32].encode(),
            attachments=attachments,
            finisher=_forbid_smoothing,
        )
    return pdf


def _with_variables_put_in(html: str) -> str:
    """WeasyPrint would work out each of the style sheet's variables again for every element."""
    head, end, body = html.partition("</style>")
    for name, value in _ROOT_COLOUR.findall(" ".join(_ROOT.findall(head))):
        if html.count(f"{name}:") == 1:  # a site's own template may set it again
            head = head.replace(f"var({name})", value)
    return head + end + body


def _forbid_smoothing(_document: object, pdf: Any) -> None:
    """PDF/A forbids /Interpolate, and no style sheet reaches a picture inside an SVG logo."""
    for item in pdf.objects:
        if "Interpolate" in getattr(item, "extra", ()):
            item.extra["Interpolate"] = "false"
