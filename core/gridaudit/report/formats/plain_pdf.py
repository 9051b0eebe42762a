"""A PDF where WeasyPrint cannot load. plutoprint needs no system library, but makes no PDF/A and attaches nothing."""

from __future__ import annotations

import logging
import os
from contextlib import AbstractContextManager, chdir, nullcontext
from datetime import date
from io import BytesIO
from pathlib import Path
from types import ModuleType

from gridaudit.report.formats.pdf import PdfUnavailable, pango_steps

_WHAT_IT_LACKS = (
    "note: The PDF was made without the Pango library. It is not PDF/A, and has no attached files, bookmarks or page "
    "numbers in its contents. docs/install.md says how to get them."
)


def to_plain_pdf(html: str, dated: date) -> bytes:
    """Raises `PdfUnavailable` on a system for which plutoprint is not built."""
    try:
        import plutoprint
    except ImportError as error:
        why = f"The PDF was not written: it needs the Pango library. To install it:\n{pango_steps()}"
        raise PdfUnavailable(why) from error

    class NothingOutside(plutoprint.ResourceFetcher):
        """plutoprint reads `data:` addresses itself, and asks this for all others."""

        def fetch_url(self, url: str) -> plutoprint.ResourceData:
            return plutoprint.ResourceData(b"", "text/plain")

    with _fonts_findable(plutoprint):
        book = plutoprint.Book(plutoprint.PAGE_SIZE_A4)
        book.custom_resource_fetcher = NothingOutside()
        book.load_html(html, base_url="report:/")  # with none, it prints a warning for each link inside the report
        for stamp in (plutoprint.PDF_METADATA_CREATION_DATE, plutoprint.PDF_METADATA_MODIFICATION_DATE):
            book.set_metadata(stamp, f"{dated.isoformat()}T00:00:00Z")
        book.write_to_pdf_stream(pdf := BytesIO())
    logging.getLogger("gridaudit").warning(_WHAT_IT_LACKS)
    return pdf.getvalue()


def _fonts_findable(plutoprint: ModuleType) -> AbstractContextManager[object]:
    """On Windows, fontconfig cannot open a path with Cyrillic in it, so its own folder is made the current one."""
    folder = Path(str(plutoprint.__file__)).with_name("fontconfig")
    if os.name != "nt" or str(folder).isascii() or not folder.is_dir():
        return nullcontext()
    plutoprint.plutobook_set_fontconfig_path(".")
    return chdir(folder)
