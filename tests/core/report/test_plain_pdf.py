"""The PDF of a machine that has no Pango."""

import subprocess
import sys
from datetime import date
from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader

from gridaudit.report.formats.plain_pdf import to_plain_pdf
from support import ROOT

pytest.importorskip("plutoprint")

WITH_PANGO_HIDDEN = """
import cffi
from gridaudit.cli import main

def dlopen(ffi, name, *flags, real=cffi.FFI.dlopen):
    if "pango" in name:
        raise OSError(f"cannot load library {name}")
    return real(ffi, name, *flags)

cffi.FFI.dlopen = dlopen
main()
"""
NAME = 'Схід "</style>" \\ 1'


def test_it_is_readable_and_numbered_and_says_what_it_lacks(tmp_path):
    text = (ROOT / "examples/switchyard/site.yaml").read_text(encoding="utf-8")
    (tmp_path / "site.yaml").write_text(text.replace("name: 330 kV switchyard", f"name: '{NAME}'"), encoding="utf-8")
    command = [sys.executable, "-c", WITH_PANGO_HIDDEN, "audit", tmp_path / "site.yaml", "--out", tmp_path / "out"]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stderr
    assert "without the Pango library" in printed and "WARNING" not in printed
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "out/report.pdf").pages]
    assert "Replace: Q2, Q4, Q5, Q1, Q3" in pages[1] and "15,000,000" in pages[1]
    for number, page in enumerate(pages[1:], start=2):
        assert f"{number} / {len(pages)}" in page and NAME in page
    assert "it is not PDF/A" in pages[-1] and "are attached" not in " ".join(pages)
    assert "without the Pango" not in (tmp_path / "out/report.html").read_text(encoding="utf-8")


def test_it_reads_no_other_file(tmp_path):
    Image.new("RGB", (9, 9)).save(tmp_path / "own.png")
    (tmp_path / "own.css").write_text('p::after { content: "private" }')
    html = (
        f'<link rel="stylesheet" href="{tmp_path.as_uri()}/own.css"><p>Text</p><img src="{tmp_path.as_uri()}/own.png">'
    )
    (page,) = PdfReader(BytesIO(to_plain_pdf(html, date(2026, 1, 1)))).pages
    assert (page.extract_text().strip(), list(page.images)) == ("Text", [])
