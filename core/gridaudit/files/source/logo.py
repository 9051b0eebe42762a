"""A site's logo, made fit for a PDF/A: in RGB or grey, and no larger than print needs."""

from __future__ import annotations

import io
import re
import warnings
from base64 import b64decode, b64encode
from functools import lru_cache

from defusedxml import ElementTree

_LONGEST_SIDE = 1500
_MOST_PIXELS = 50_000_000
_NOT_A_PICTURE = "This is not a PNG, JPEG or SVG picture."
_TOO_LARGE = "This logo is too large: it has over 50 million pixels."
_SAVE_SMALLER = f"Save it at most {_LONGEST_SIDE} pixels wide and high."
_PICTURE_IN_SVG = re.compile(rb"data:image/(?:png|jpe?g);base64,((?:[\w+/=\s]|&#1[03];)+)")


class UnusableLogo(Exception):
    def __init__(self, message: str, fix: str = "Save it as one.") -> None:
        super().__init__(message)
        self.fix = fix


@lru_cache(maxsize=2)
def printable_logo(content: bytes) -> tuple[str, bytes]:
    """The media type and the picture. Raises `UnusableLogo` for one that the PDF would leave out."""
    if content.startswith((b"\x89PNG", b"\xff\xd8")):
        return _raster(content)
    if b"<svg" not in content[:4000]:
        raise UnusableLogo(_NOT_A_PICTURE)
    try:
        ElementTree.fromstring(content, forbid_entities=False)
        return "image/svg+xml", _PICTURE_IN_SVG.sub(_inner_picture, content)
    except (ElementTree.ParseError, ValueError) as error:
        raise UnusableLogo("This picture is damaged.", "Save it again.") from error


def _inner_picture(found: re.Match[bytes]) -> bytes:
    kind, content = _raster(b64decode(re.sub(rb"&#1[03];", b"", found[1])))
    return b"data:%s;base64,%s" % (kind.encode(), b64encode(content))


def _raster(content: bytes) -> tuple[str, bytes]:
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)
            Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]).verify()  # loading may forgive a file cut short
            opened = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
        if opened.width * opened.height > _MOST_PIXELS:
            raise UnusableLogo(_TOO_LARGE, _SAVE_SMALLER)
        opened.load()
    except Image.DecompressionBombError as error:
        raise UnusableLogo(_TOO_LARGE, _SAVE_SMALLER) from error
    except (OSError, SyntaxError, ValueError) as error:
        raise UnusableLogo("This picture is damaged.", "Save it again.") from error
    if opened.mode != "CMYK" and max(opened.size) <= _LONGEST_SIDE:
        return "image/png" if opened.format == "PNG" else "image/jpeg", content
    picture = ImageOps.exif_transpose(opened).convert("RGBA" if opened.has_transparency_data else "RGB")
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    saved = io.BytesIO()
    picture.save(saved, "PNG", icc_profile=None)
    return "image/png", saved.getvalue()
