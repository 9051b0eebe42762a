"""Copying a site that the user named into the page's own folder. The originals are only ever read."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from gridaudit.base.atomic import write_bytes
from gridaudit.base.problems import InputError, Origin
from gridaudit.base.text import worded
from gridaudit.extension.registry import Registry
from gridaudit.files.entrance import SITE_FILES, locate
from gridaudit.files.formats.opening import SUFFIXES
from gridaudit.files.load import read_raw
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.files.source.folder import Folder, named_path, refusal
from gridaudit.files.tables.build import build_site
from gridaudit.page.kept_site import LINK, KeptSite, Link, as_json
from gridaudit.report.output_folder import ALL_FILES


def name_in_a_folder(name: str) -> str:
    """In a folder, site.xlsx would hide the other files, and one named like a file of ours would be passed over."""
    path = Path(name)
    return f"{path.stem}_{path.suffix}" if name.lower() in (*SITE_FILES, *ALL_FILES.values(), ANSWERS_FILE) else name


def copy_originals(site: KeptSite, link: Link, registry: Registry) -> None:
    """Brings a linked site's copies up to date, in one step. Raises `InputError` if the originals cannot be read."""
    if not link.source.exists():
        raise refusal(worded("There is no such file or folder."), Origin(str(link.source)), "Check the path.")
    copies = _originals(link.source, registry)
    if (site.folder / ANSWERS_FILE).exists():
        copies.pop(ANSWERS_FILE, None)
    linked = Link(link.source, tuple(name for name in copies if name != ANSWERS_FILE))
    if link.names:
        site.change("files", {**dict.fromkeys(link.names), **copies, LINK: as_json(linked)})
    else:  # undoing the first copy would leave nothing
        for name, content in {**copies, LINK: as_json(linked)}.items():
            write_bytes(site.folder / name, content)


def _originals(source: Path, registry: Registry) -> dict[str, bytes]:
    """Reading the site once is what tells which other files it names."""
    home, entrance = locate(source, registry)
    folder = Folder(home)
    for name in entrance.files:
        folder.read(name, given=not entrance.is_folder)
    raw, sheets = read_raw(registry, folder, entrance)
    if "rules" in raw.heading.cells or "report" in raw.sections:
        with suppress(InputError):  # the copy has the same problems, and they are shown from there
            build_site(raw, registry, sheets.headings)
    is_yaml = not entrance.is_folder and not entrance.files[0].lower().endswith(SUFFIXES)
    names = {name: SITE_FILES[0] if is_yaml else name_in_a_folder(name) for name in entrance.files}
    inside = {name: named_path(home, name).resolve() for name in folder.inputs}
    return {
        names.get(name) or inside[name].relative_to(home.resolve()).as_posix(): content
        for name, content in folder.inputs.items()
    }
