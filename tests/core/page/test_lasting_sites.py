"""Sites are kept, remember their audits, and lose nothing."""

import errno
import io
import json
import os
import re
import shlex
import zipfile
from datetime import date

import pytest
from openpyxl import load_workbook

import gridaudit
from gridaudit.page.kept_site import KeptSite
from page_client import age_the_audits, words
from support import ROOT, run

FAULTS = ROOT / "tests/faults/page"
ALPHA = "id,Name,Type,Year installed,New price\nT1,Alpha one,TDN-16000/110,1964,900000\n"
BETA = "id,Name,Type,Year installed\nT1,Beta one,TDN-16000/110,2015\nT2,Beta two,TDN-16000/110,2016\n"
SOUND = "id,Date,Hydrogen,Methane,Ethane,Ethylene,Acetylene\nT1,2025-11-04,27,9,5,6,0.6\n"
ARCING = SOUND + "T1,2026-01-02,210,45,12,70,64\n"
ARC = ("T1", "repair", "critical")


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_a_site_is_there_after_a_restart_and_an_example(page):
    page.drop({"alpha.csv": ALPHA})
    page.correct(("setting", "", "name", "Alpha"), ("setting", "", "currency", "EUR"))
    page.post("budget", budget="700 000", years="3")
    before = page.result()
    page.post("begin", example="school")
    page.post("begin", starter="register")
    page.start()
    assert "Alpha Last audit" in words(page.get(""))
    page.post("open", name="Alpha")
    assert page.result() == before
    assert (before["site"]["currency"], before["plan"]["budgets"]) == ("EUR", [700_000] * 3)


def test_the_command_line_gives_the_same_result_from_the_folder_and_from_its_archive(page, capsys, tmp_path):
    page.drop({"beta.csv": BETA, "gases.csv": SOUND})
    age_the_audits(page.folder)
    page.drop({"gases.csv": ARCING})
    page.send(page.post("budget", budget="500000", years="2"), 'name="cost"', cost="120 000")
    result = page.result()
    assert result["previous"] and result["plan"]["spending"] == [120_000, 0]
    command = shlex.split(words(re.search(r'<pre id="command">.*</pre>', page.get("download"))[0]))
    assert run(capsys, *command[1:], "--out", tmp_path / "out", "--formats", "json")[0] == 0
    assert json.loads((tmp_path / "out/result.json").read_bytes()) == result
    page.get("download?file=site.zip")
    archive, page.shelf = page.client.get("/made/site.zip").data, tmp_path / "another computer"
    page.start()
    page.drop({"site.zip": archive})
    assert page.result() == result


def test_a_new_file_shows_what_is_new_overdue_and_closed(page):
    defects = "asset,date,defect,severity\nT2,2025-12-01,Oil leak,high\n"
    page.drop({"beta.csv": BETA, "gases.csv": SOUND, "defects.csv": defects + "T1,2025-12-01,Rust,medium\n"})
    age_the_audits(page.folder)
    page.drop({"defects.csv": defects})
    ranking = words(page.drop({"gases.csv": ARCING}))  # the second file of the day hides nothing of the first
    result = page.result()
    states = {(own["subject"], own["rule"]): own["state"] for own in result["recommendations"]}
    assert (states["T1", "gases-show-arcing"], states["T2", "open-defect-high"]) == ("new", "overdue")
    assert "open-defect-medium" in [own["rule"] for own in result["closed"]]
    assert "Advice since the audit of 2026-01-05: overdue" in ranking
    assert result["site"]["as_of"] == date.today().isoformat()


def test_a_wrong_file_is_undone_and_leaves_no_trace_in_the_audits(page):
    page.drop({"beta.csv": BETA, "gases.csv": ARCING})
    before = page.result()
    screen = page.drop({"gases.csv": SOUND})
    assert ARC not in page.advice()
    page.send(screen, "Undo the change of files")
    assert page.result() == before


def test_a_new_name_is_undone(page):
    page.drop({"beta.csv": BETA})
    screen = page.correct(("setting", "", "name", "Mistake"))
    assert page.folder.name == "Mistake"
    page.send(screen, "Undo the last answer")
    assert page.result()["site"]["name"] == page.folder.name == "beta"


def test_undo_never_overwrites_what_was_edited_outside(page):
    page.drop({"beta.csv": BETA})
    page.drop({"gases.csv": SOUND})
    (page.folder / "gases.csv").write_text(ARCING)
    assert "changed outside the page" in page.send(page.get("ranking"), "Undo the change of files")
    assert ARC in page.advice()


def test_a_stale_tab_changes_nothing(page):
    page.drop({"alpha.csv": ALPHA})
    columns = page.get("columns")
    page.post("remove", name="alpha.csv")
    page.drop({"beta.csv": BETA, "gases.csv": ARCING})
    field = json.dumps(["setting", "", "as_of", ""])
    assert "that tab showed another site" in page.send(columns, 'id="corrections"', **{field: "2025-12-01"})
    assert ARC in page.advice()
    plan = page.post("budget", budget="1", years="1")
    page.drop({"beta.csv": BETA, "gases.csv": ARCING}, new="1")
    assert "that tab showed another site" in page.send(plan, 'name="cost"', cost="5")
    assert not any(page.shelf.rglob("gridaudit-answers.xlsx"))


@pytest.mark.parametrize("writes_that_fit", range(4))
def test_a_full_disk_keeps_the_good_copy(page, monkeypatch, writes_that_fit):
    page.drop({"beta.csv": BETA, "gases.csv": ARCING})
    room = iter(range(writes_that_fit))

    def fsync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        assert "The disk is full" in page.drop({"gases.csv": SOUND, "more.csv": SOUND})
    assert list(KeptSite(page.folder).files()) == ["beta.csv", "gases.csv"]
    assert not any(page.folder.rglob("*.part")) and ARC in page.advice()


def test_a_locked_file_leaves_the_others_as_they_were(page, monkeypatch):
    page.drop({"beta.csv": BETA, "gases.csv": ARCING})
    replace = os.replace

    def locked(draft, path):
        if str(path).endswith("beta.csv"):
            raise PermissionError(errno.EACCES, "Permission denied")
        replace(draft, path)

    monkeypatch.setattr(os, "replace", locked)
    assert "Close it if another program has it open" in page.drop({"gases.csv": SOUND, "beta.csv": ALPHA})
    assert ARC in page.advice()


def test_a_named_site_is_never_written_to_and_keeps_its_answers(page, tmp_path):
    (own := tmp_path / "plant").mkdir()
    (own / "beta.csv").write_text(BETA)
    page.start(own)
    page.get("ranking")
    page.correct(("setting", "", "currency", "EUR"))
    (own / "gases.csv").write_text(ARCING)
    page.start()
    page.post("open", name="plant")
    assert ARC in page.advice() and page.result()["site"]["currency"] == "EUR"
    assert sorted(path.name for path in own.iterdir()) == ["beta.csv", "gases.csv"]
    own.rename(tmp_path / "moved")
    assert "These are the copies from last time" in page.post("reload")
    assert ARC in page.advice()


def test_a_saved_date_is_queried_and_can_be_moved(page):
    page.start(FAULTS / "saved-date-hides-new-sample")
    ranking = page.get("ranking")
    assert "fixed at 2026-11-24" in ranking and "Gases show arcing" in words(ranking)
    page.send(ranking, "Audit as of today", value="today")
    assert page.result()["site"]["as_of"] == date.today().isoformat()


def test_an_archive_of_the_released_page_opens_as_of_today(page):
    settings = '\ufeff"setting","value"\r\n"name","North"\r\n"as_of","2025-12-01"\r\n'
    headings = '\ufeff"table","heading","column"\r\n"equipment","Year installed","commissioned"\r\n'
    files = {"equipment.csv": BETA, "gases.csv": ARCING, "settings.csv": settings, "headings.csv": headings}
    page.drop({"site.zip": zipped({f"site/{name}": text for name, text in files.items()})})
    assert ARC in page.advice() and page.result()["site"]["name"] == "North"


def test_an_archive_of_a_yaml_site_opens_and_brings_nothing_else(page):
    site = (ROOT / "examples/switchyard/site.yaml").read_text(encoding="utf-8")
    link = '{"source": "/", "names": []}'
    others = {"site/own.py": "", "site/../out.csv": "", "/root.csv": "", "site/gridaudit-history/link.json": link}
    page.drop({"site.zip": zipped({"site/site.yaml": site, **others})})
    assert list(KeptSite(page.folder).files()) == ["site.yaml"] and page.session.site.link() is None
    assert ("Q1", "replace", "critical") in page.advice()
    assert "damaged or holds no site" in page.drop({"site.zip": b"PK"})


def test_the_released_settings_survive_an_excel_with_semicolons():
    assert gridaudit.load(FAULTS / "settings-csv-in-semicolon-excel/site").as_of == date(2027, 6, 1)


def test_answers_survive_excel_and_so_do_notes_made_there(page):
    page.drop({"beta.csv": BETA})
    page.correct(("setting", "", "name", "=1+1"), ("setting", "", "currency", "EUR"))
    book = load_workbook(path := page.folder / "gridaudit-answers.xlsx")
    assert book["settings"]["B2"].data_type == "s"
    book["settings"]["B3"], book["settings"]["C1"], book["settings"]["C3"] = "USD", "why", "the director said so"
    book.save(path)
    page.correct(("setting", "", "reading.date_order", "day_first"))
    assert page.result()["site"] == {"name": "=1+1", "as_of": date.today().isoformat(), "currency": "USD"}
    assert load_workbook(path)["settings"]["C3"].value == "the director said so"
    path.write_bytes(b"PK\x03\x04 damaged")
    assert "Nothing was changed" in page.correct(("setting", "", "currency", "EUR"))
    assert path.read_bytes().endswith(b"damaged")


def test_scripts_keep_their_type_whatever_the_system_says(page, monkeypatch):
    monkeypatch.setattr("mimetypes.guess_type", lambda *_: ("text/plain", None))
    types = [page.client.get(f"/static/page.{own}").mimetype for own in ("js", "css")]
    assert types == ["text/javascript", "text/css"]
