import openpyxl
import pytest

import gridaudit
from support import run


@pytest.mark.parametrize("kind", ["register", "substation", "building"])
def test_a_starter_is_small_and_audits_alike_without_warnings(kind, tmp_path, capsys):
    advice = []
    for name, lang in (("a.yaml", "en"), ("a.xlsx", "en"), ("b.xlsx", "uk")):
        assert run(capsys, "new", "site", tmp_path / name, "--kind", kind, "--lang", lang)[0] == 0
        result = gridaudit.audit(gridaudit.load(tmp_path / name))
        assert not result.warnings
        advice.append([(item.subject, item.action) for item in result.recommendations])
    assert advice[0] and advice[0] == advice[1] == advice[2]
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert len(book.sheetnames) <= 9 and max(sheet.max_column for sheet in book) <= 12


@pytest.mark.parametrize("out", ["b.yaml", "b.xlsx", "csv"])
@pytest.mark.parametrize(
    ("cells", "extra", "ours"),
    [
        ("repair_cost: dear", {"repair_cost": "dear"}, None),
        ("Repair cost: 5", {"own_repair_cost": 5}, None),
        ("Repair cost: dear, repair_cost: 7", {"own_repair_cost": "dear"}, 7),
    ],
)
def test_an_own_column_named_like_ours_survives_convert(out, cells, extra, ours, tmp_path, capsys):
    (tmp_path / "a.yaml").write_text(f"equipment: [{{id: A, {cells}}}]")
    status, printed = run(capsys, "convert", tmp_path / "a.yaml", "--out", tmp_path / out, "--lang", "uk")
    (row,) = gridaudit.load(tmp_path / out).tables["equipment"]
    assert (status, row.extra, row.repair_cost) == (0, extra, ours)
    assert ("own_repair_cost" in printed) == ("own_repair_cost" in extra)


def test_convert_names_the_tables_that_it_did_not_write(tmp_path, capsys):
    (tmp_path / "a.yaml").write_text("equipment: [{id: A}]")
    (out := tmp_path / "csv").mkdir()
    (out / "measurements.csv").write_text("asset")
    printed = run(capsys, "convert", tmp_path / "a.yaml", "--out", out)[1]
    assert printed.count("not of this conversion") == 1 and (out / "measurements.csv").exists()
