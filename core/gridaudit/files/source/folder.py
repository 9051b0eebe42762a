"""Bytes and text from the user's files, within stated limits."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Mapping
from hashlib import sha256
from pathlib import Path, PureWindowsPath

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text, worded

MAX_FILE_MB = 50
_MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))
_HIGH_LETTERS = re.compile(rb"[\xc0-\xff\xaa\xaf\xb2\xb3\xba\xbf]+")
_IN_A_LATIN_WORD = re.compile(
    rb"[A-Za-z][\xc0-\xff\xb2\xb3]{1,2}(?![\xc0-\xff])|(?<![\xc0-\xff])[\xc0-\xff][a-z]{2}|\d ?\xd7 ?\d"
)


def refusal(message: str, origin: Origin | None, fix: str) -> InputError:
    return InputError([Problem(message, origin, fix=fix)])


def read_bytes(path: Path) -> bytes:
    origin = Origin(str(path))
    try:
        if path.exists() and not path.is_file():
            raise refusal("This is not an ordinary file.", origin, "Check the path.")
        if path.stat().st_size > MAX_FILE_MB * 2**20:
            raise refusal(
                worded("This file is larger than the limit of {limit} MB.", limit=MAX_FILE_MB), origin, "Split it."
            )
        return path.read_bytes()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise refusal(worded("This file cannot be read: {reason}.", reason=reason), origin, "Check the path.") from None


def digests(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: sha256(content).hexdigest() for name, content in files.items()}


def named_path(home: Path, name: str) -> Path:
    """A site may write a file's name with either kind of slash."""
    return home / name.replace("\\", "/")


def visible_in(folder: Path) -> list[Path]:
    """Without hidden files and Excel's lock files."""
    return [path for path in sorted(folder.iterdir()) if not path.name.startswith((".", "~$"))]


class Folder:
    """The folder of a site, which the files that it names cannot leave. `read` keeps what it gives in `inputs`."""

    def __init__(self, path: Path, *, allow_outside: bool = False) -> None:
        self.path, self.allow_outside = path, allow_outside
        self.inputs: dict[str, bytes] = {}

    def read(self, name: str, asked_at: Origin | None = None, *, given: bool = False) -> bytes:
        """A file that is `given` by the user, not named by the site, may be a link to anywhere."""
        if name not in self.inputs:
            path = named_path(self.path, name)
            # The name is judged first, because on Windows even resolving a share's path uses the network.
            if not (self.allow_outside or given) and (
                PureWindowsPath(name).anchor or "\0" in name or not path.resolve().is_relative_to(self.path.resolve())
            ):
                message = worded("The file {name} is outside the site's folder.", name=name)
                raise refusal(message, asked_at or Origin(name), "Move it there, or add --allow-outside.")
            self.inputs[name] = read_bytes(path)
        return self.inputs[name]

    def protect(self, outputs: Iterable[Path]) -> None:
        """Raises `InputError` if writing one of these would change an input."""
        read = {named_path(self.path, name).resolve() for name in self.inputs}
        for path in outputs:
            if path.resolve() in read:
                raise refusal("This is one of the site's own files.", Origin(str(path)), "Write somewhere else.")


def decode(content: bytes, file: str, problems: list[Problem], encoding: str | None = None) -> str:
    """A byte-order mark wins, then valid UTF-8, then `encoding`. A guess is reported as a warning."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if marked is None and b"\0" in content[:200]:
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        return content.decode(marked or "utf-8-sig")
    except UnicodeDecodeError as error:
        origin = Origin(file, content.count(b"\n", 0, error.start) + 1)
        # Letters in UTF-8 before the bad byte means a damaged or mixed file, not a code page.
        if (
            marked
            or content.startswith(codecs.BOM_UTF8)
            or re.search(rb"([\xd0\xd1][\x80-\xbf]){3}|[A-Za-z]\xc3[\xa0-\xbf]", content[: error.start])
        ):
            raise refusal(
                "This text is damaged, or mixes encodings.", origin, "Save the file again as UTF-8."
            ) from None
    if encoding is None:
        # Cyrillic words are made of high bytes alone, while accents stand among plain letters.
        encoding = (
            "cp1252" if 2 * len(_IN_A_LATIN_WORD.findall(content)) >= len(_HIGH_LETTERS.findall(content)) else "cp1251"
        )
        message = Text("This file is not UTF-8, and was read as {encoding}.", encoding=encoding)
        fix = Text("If its names look wrong, set reading.encoding.")
        problems.append(Problem(message, Origin(file), fix=fix, warning=True))
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        raise refusal(
            worded("This is not {encoding} text.", encoding=encoding), origin, "Save the file as UTF-8."
        ) from None
