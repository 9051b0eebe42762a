"""The rules of PDF/A-3b that can be checked by reading the file's objects."""

import io
from base64 import b64encode

import pytest
from PIL import Image
from pypdf import PdfReader
from pypdf.generic import DictionaryObject, IndirectObject

import gridaudit
from support import run


def picture(mode, size, kind, colour=0):
    saved = io.BytesIO()
    Image.new(mode, size, colour).save(saved, kind)
    return saved.getvalue()


CYAN = picture("CMYK", (60, 30), "JPEG", (255, 0, 0, 0))
LOGOS = {
    "clear.png": picture("RGBA", (60, 30), "PNG", (0, 255, 255, 200)),
    "cmyk.jpg": CYAN,
    "wide.png": picture("RGB", (15_000, 300), "PNG", "cyan"),
    "inner.svg": b'<svg xmlns="http://www.w3.org/2000/svg" width="60" height="30">'
    b'<image width="60" height="30" href="data:image/jpeg;base64,%s"/></svg>' % b64encode(CYAN),
}


def site(folder, name, content):
    (folder / name).write_bytes(content)
    (folder / "site.yaml").write_text(
        f"name: Підстанція\nas_of: 2026-07-01\nsettings: {{report: {{logo: {name}}}}}", "utf-8"
    )
    return folder


def report(capsys, folder, out):
    assert run(capsys, "audit", folder, "--out", out, "--formats", "pdf")[0] == 0
    return (out / "report.pdf").read_bytes()


def dictionaries(reader):
    """Every dictionary that can be reached from the trailer."""
    seen, waiting = set(), [reader.trailer]
    while waiting:
        item = waiting.pop()
        if isinstance(item, IndirectObject):
            waiting += [] if item.idnum in seen else [item.get_object()]
            seen.add(item.idnum)
        elif isinstance(item, DictionaryObject):
            yield item
            waiting += item.values()
        elif isinstance(item, list):
            waiting += item


@pytest.mark.parametrize("name", LOGOS)
def test_a_logo_is_kept_in_rgb_unsmoothed_and_of_a_printable_size(tmp_path, capsys, name):
    reader = PdfReader(io.BytesIO(report(capsys, site(tmp_path, name, LOGOS[name]), tmp_path / "out")))
    images = [item for item in dictionaries(reader) if item.get("/Subtype") == "/Image"]
    assert {image["/ColorSpace"] for image in images} - {"/DeviceGray"} == {"/DeviceRGB"}
    assert not any(image["/Interpolate"].value or image["/Width"] > 1500 for image in images)
    assert reader.pages[0].images[0].image.convert("RGB").getpixel((5, 5)) == pytest.approx((0, 255, 255), abs=3)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.png", lambda: picture("1", (15_000, 15_000), "PNG"), "too large"),
        ("a.png", lambda: picture("1", (8_000, 8_000), "PNG"), "too large"),
        ("a.png", lambda: LOGOS["wide.png"][:200], "damaged"),
        ("a.svg", lambda: b"<svg><g></svg>", "damaged"),
        ("a.png", lambda: b"GIF89a", "not a PNG, JPEG or SVG"),
    ],
)
def test_a_logo_that_cannot_be_printed_is_refused(tmp_path, name, content, words):
    with pytest.raises(gridaudit.InputError, match=words):
        gridaudit.load(site(tmp_path, name, content()))


def test_the_file_keeps_the_rules_of_pdf_a_and_is_the_same_each_time(tmp_path, capsys):
    (tmp_path / "site").mkdir()
    folder = site(tmp_path / "site", "cmyk.jpg", CYAN)
    content = report(capsys, folder, tmp_path / "a")
    assert content == report(capsys, folder, tmp_path / "b")
    reader = PdfReader(io.BytesIO(content))
    root, everything = reader.root_object, list(dictionaries(reader))

    assert not reader.is_encrypted and "/ID" in reader.trailer
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    (intent,) = root["/OutputIntents"]
    assert intent["/S"] == "/GTS_PDFA1" and intent["/DestOutputProfile"].get_data()[16:20] == b"RGB "
    assert not [item for item in everything if {"/JS", "/JavaScript", "/AA"} & set(item) or item.get("/S") == "/Launch"]

    fonts = [item for item in everything if item.get("/Type") == "/Font" and item["/Subtype"] != "/Type0"]
    assert fonts and all({"/FontFile2", "/FontFile3"} & set(font["/FontDescriptor"]) for font in fonts)

    tree = root["/Names"]["/EmbeddedFiles"]["/Names"]
    roles = {name: entry["/AFRelationship"] for name, entry in zip(tree[::2], tree[1::2], strict=True)}
    assert list(roles) == sorted(roles)
    assert (roles.pop("result.json"), set(roles.values())) == ("/Data", {"/Source"})
    assert {entry.idnum for entry in root["/AF"]} == {entry.idnum for entry in tree[1::2]}
