"""Sites kept as CSV files and workbooks."""

import codecs
import csv
import io
import json
import subprocess
import sys
import zipfile
from datetime import date

import jsonschema
import openpyxl
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import gridaudit
from gridaudit.files.writers.csv_site import csv_files
from gridaudit.files.writers.document import site_document
from gridaudit.files.writers.workbook_site import site_workbook
from gridaudit.files.writers.yaml_site import yaml_text
from support import EXAMPLES, ROOT, run, site

REGISTER = [["id", "name", "commissioned", "replacement_cost"], ["1001", "Вимикач, ґанок", "1987", "2500.5"]]


def folder(path, **files):
    for name, content in files.items():
        file = path / (name if "." in name else f"{name}.csv")
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def workbook(path, merged=(), **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        sheet.merge_cells(cells)
    del book["Sheet"]
    book.save(path / "site.xlsx")
    return path / "site.xlsx"


def problems(path, **options):
    with pytest.raises(gridaudit.InputError) as raised:
        gridaudit.load(path, **options)
    return str(raised.value)


def outcome(source):
    result = gridaudit.audit(gridaudit.load(source)).to_dict()
    return result["findings"], result["recommendations"], result["not_assessed"]


def messy(content, encoding, separator):
    """The file as a Ukrainian spreadsheet might save it."""

    def retyped(cell):
        if len(cell) == 10 and cell[4] == cell[7] == "-":
            return f"{date.fromisoformat(cell):%d.%m.%Y}"
        if cell.isdigit() and len(cell) > 4:
            return f"{int(cell):,}".replace(",", "\u00a0")
        return cell.replace(".", ",") if cell.replace(".", "").isdigit() else {"no": "ні"}.get(cell, cell)

    header, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig")))
    text = io.StringIO()
    lines = [["Register, 2026"], [], [name.replace("_", " ").upper() for name in header]]
    lines += [line for row in rows for line in ([*map(retyped, row)], [""] * len(row))]
    csv.writer(text, delimiter=separator).writerows([*line, "", ""] for line in lines)
    return text.getvalue().encode(encoding)


@pytest.mark.parametrize(("encoding", "separator"), [("utf-8", ","), ("utf-16", "\t"), ("cp1251", ";")])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_messy_files_give_the_same_audit(example, encoding, separator, tmp_path):
    files = dict(csv_files(site_document(gridaudit.load(example))))
    assert outcome(folder(tmp_path, **{n: messy(c, encoding, separator) for n, c in files.items()})) == outcome(example)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Ввід 1", "cp1251"),
        ("С16", "cp1251"),
        ("Müller café", "cp1252"),
        ("3×2.5 mm²", "cp1252"),
        ("Ввід", "utf-16-le"),
        ("Ввід", "utf-8-sig"),
    ],
)
def test_encodings_of_a_single_row(name, encoding, tmp_path):
    loaded = gridaudit.load(folder(tmp_path, equipment=f"id;name\nU;{name}\n".encode(encoding)))
    assert loaded.assets["U"].name == name
    assert (encoding in str(loaded.warnings)) == encoding.startswith("cp")


TEXT = st.text("aZЇ1 ,;.'\"=+-@#:{}\\\n", min_size=1, max_size=8).map(
    lambda text: f"{text}x".strip().replace("# ", "#")
)
NUMBER = st.one_of(st.sampled_from([1.125, 1250, 0.001]), st.floats(1e-9, 1e12).map(lambda x: float(f"{x:.12g}")))
ROW = st.fixed_dictionaries(
    {},
    optional={
        "name": TEXT,
        "replacement_cost": NUMBER,
        "commissioned": st.dates(date(1910, 1, 1), date(2025, 1, 1)),
        "maker": TEXT,
    },
)


@given(
    st.dictionaries(st.one_of(TEXT, st.sampled_from(["no", "010", "1e3", "null"])), ROW, min_size=1, max_size=5), NUMBER
)
@settings(max_examples=25)
def test_round_trips(tmp_path_factory, rows, number):
    path = tmp_path_factory.mktemp("trip")
    first = site(
        equipment=[{"id": name, **row} for name, row in rows.items()],
        systems=[
            {
                "id": "S",
                "structure": "series",
                "members": [name for name in rows if not {";", "\n"} & set(name)] or ["U"],
                "times_hours": [number],
            }
        ],
        buses=[{"id": "U"}],
        settings={"consequences": {"value_of_life": number}},
    )
    expected = site_document(first)
    (path / "a.xlsx").write_bytes(
        site_workbook(expected, first.registry.schema, ["equipment", "systems", "buses"], first.registry.language("uk"))
    )
    (path / "csv").mkdir()
    folder(path / "csv", **dict(csv_files(site_document(gridaudit.load(path / "a.xlsx")))))
    (path / "b.yaml").write_text(yaml_text(site_document(gridaudit.load(path / "csv")), {}), encoding="utf-8")
    assert site_document(gridaudit.load(path / "b.yaml")) == expected


@pytest.mark.parametrize("kind", ["station", "building"])
def test_every_starter_audits_as_it_stands_and_alike(kind, tmp_path, capsys):
    results = []
    for name, lang in (("a.yaml", "en"), ("a.xlsx", "en"), ("b.xlsx", "uk")):
        assert run(capsys, "new", "site", tmp_path / name, "--kind", kind, "--lang", lang, "--everything")[0] == 0
        assert gridaudit.load(tmp_path / name).warnings == ()
        results.append(outcome(tmp_path / name))
    assert results[0][1] and results[0] == results[1] == results[2]
    english, ukrainian = (openpyxl.load_workbook(tmp_path / name) for name in ("a.xlsx", "b.xlsx"))
    assert '"series,parallel,k_of_n"' in [rule.formula1 for rule in english["systems"].data_validations.dataValidation]
    assert "Номінальна напруга, кВ" in [cell.value for cell in ukrainian["Шини"][1]]


def test_the_schema_accepts_the_examples_and_catches_a_slip(capsys):
    schema = json.loads(run(capsys, "schema")[1])
    for example in EXAMPLES:
        jsonschema.validate(
            json.loads(json.dumps(yaml.safe_load((example / "site.yaml").read_bytes()), default=str)), schema
        )
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"cables": [{"id": "W", "from_bus": "A", "to_bus": "B", "length_m": -1}]}, schema)


def test_an_export_is_read_untouched_and_its_extra_columns_reach_the_rules(tmp_path):
    workbook(
        tmp_path,
        Notes=[["x"]],
        Реєстр=[["Інв. №", "Рік", "Risk class", "Cost"], [1001.0, 1987, "2,5", 7], [1002, 1999, "1", 7]],
    )
    headings = "".join(
        f"- {{table: equipment, heading: {a}, column: {b}}}\n" for a, b in (("Інв. №", "id"), ("рік", "commissioned"))
    )
    rule = "{id: r, condition: asset.risk_class > 2 or asset.absent, action: test, priority: low, reason: x}"
    rules = f"columns: {{absent: flag}}\nrules: [{rule}]"
    folder(
        tmp_path, **{"a.yaml": f"equipment: {{file: site.xlsx, sheet: Реєстр}}\nheadings:\n{headings}", "r.yaml": rules}
    )
    result = gridaudit.audit(gridaudit.load(tmp_path / "a.yaml"), rules=[tmp_path / "r.yaml"])
    assert [(item.subject, item.rule) for item in result.recommendations] == [("1001", "r")]
    assert result.site.assets["1002"].commissioned == date(1999, 1, 1)


def test_a_misspelt_heading_draws_a_warning_and_another_unit_is_converted(tmp_path):
    loaded = gridaudit.load(folder(tmp_path, equipment="id,comissioned,Repair time (days)\nU,1987,2\n", other="a\n1\n"))
    assert (loaded.assets["U"].commissioned, loaded.assets["U"].repair_hours) == (None, 48)
    assert ["Did you mean 'commissioned'" in str(w) or "none of our tables" in str(w) for w in loaded.warnings] == [
        True,
        True,
    ]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"equipment": "id,repair_hours,name\nU,1,5,x\n"}, "row 2: This row has more cells than the header"),
        ({"equipment": "id,name,Name\nU,a,b\n"}, "repeats 'name'"),
        ({"equipment": 'id,name\nU,"a\nV,b\n'}, "not valid CSV"),
        ({"equipment": "commissioned,name\n1980,a\n1981,a\n"}, "“Equipment” needs the column “Id”"),
        ({"equipmnet": "id\nU\n"}, "Did you mean 'equipment'"),
        ({"equipment": "id\nВвід\n".encode() + b"\xc2\xe2"}, "mixes encodings"),
        ({"equipment": codecs.BOM_UTF16_LE + b"i\0d"}, "damaged"),
        ({"site.xlsx": b"PK\x03\x04junk"}, "not a readable workbook"),
        (
            {"equipment": "id\nU\n", "settings": "setting,value\nname,x\nconsequences.value_of_lif,3\n"},
            "settings.csv, row 3",
        ),
    ],
)
def test_refusals(files, words, tmp_path):
    assert words in problems(folder(tmp_path, **files))


def test_every_problem_of_a_workbook_names_its_sheet_row_and_column(tmp_path):
    rows = [["Register"], ["id", "repair_hours", "name"], ["A", "#REF!"], ["B", "=1+1"], ["C", -2, "#N/A"]]
    lines = problems(workbook(tmp_path, equipment=rows)).splitlines()
    assert len(lines) == 4
    assert lines[0].startswith("site.xlsx, sheet equipment, row 3, column repair_hours, value '#REF!': ")
    assert "no stored value" in lines[1]


def test_each_block_of_rows_is_read_by_its_own_header(tmp_path):
    text = "No;id;repair_hours\n1;2;3\n# 1;A;5\n;Yard 110\nrepair_hours;name;ID;No\n7;x;B;2\n"
    loaded = gridaudit.load(folder(tmp_path, equipment=text))
    assert {name: row.repair_hours for name, row in loaded.assets.items()} == {"A": 5, "Yard 110": None, "B": 7}
    assert "numbers the columns" in str(loaded.warnings) and "caption" in str(loaded.warnings)


def test_a_misspelt_parameter_draws_a_warning(tmp_path):
    loaded = gridaudit.load(
        folder(tmp_path, equipment="id\nT\n", measurements="asset,date,oil_breakdwn_kv\nT,2020,569\n")
    )
    assert "Did you mean 'oil_breakdown_kv'" in str(loaded.warnings[0])


def test_merged_and_percent_cells(tmp_path):
    rows = [["asset", "date", "winding_tan_delta_percent"], ["T", date(2020, 1, 2), 0.005], [None, "02.01.2021", 0.6]]
    book = openpyxl.load_workbook(path := workbook(tmp_path, ["A2:A3"], equipment=[["id"], ["T"]], measurements=rows))
    book["measurements"]["C2"].number_format = "0.00%"
    book.save(path)
    assert [(m.asset, m.date.year, m.value) for m in gridaudit.load(path).tables["measurements"]] == [
        ("T", 2020, 0.5),
        ("T", 2021, 0.6),
    ]


def test_bad_readings_are_set_aside_and_listed_and_the_audit_goes_on(tmp_path):
    wide = (
        "Asset;Date;Oil breakdown voltage, kV;winding tan δ, %;Tester\n"
        "T;2024-05-01;55;0,5;crew A\nT;01.05.2020;569;<0,01\nT;2021;ND;#REF!\n"
        "X9;2021;50\nТ;2021;50\nT;someday;50\nT;2024-05-01;52;-\n"
    )
    result = gridaudit.audit(gridaudit.load(folder(tmp_path, equipment="id,kv\nT,10\n", measurements=wide)))
    assert sorted(m.value for m in result.site.tables["measurements"]) == [0.01, 0.5, 50, 52, 55]
    assert result.finding("insulation_forecast", "T", "oil_breakdown_kv").metrics["last_value"] == 52
    result.write(tmp_path / "out", ["html"])
    report = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert report.count("The reading is set aside") == 5
    assert all(words in report for words in ("569", "Cyrillic and Latin", "only a bound"))


def test_an_ambiguous_reading_stops_the_audit_rather_than_thinning_the_history(tmp_path):
    assert "date_order" in problems(
        folder(tmp_path, equipment="id\nT\n", measurements="asset,date,x\nT,03/04/2020,1\n")
    )


@pytest.mark.parametrize("name", ["../secret.csv", "..\\secret.csv", "{root}/secret.csv", "link.csv"])
def test_table_paths_stay_in_the_folder_unless_allowed(name, tmp_path):
    folder(tmp_path, secret="id\nU\n").joinpath("site").mkdir()
    (tmp_path / "site/link.csv").symlink_to(tmp_path / "secret.csv")
    folder(tmp_path / "site", **{"site.yaml": f"equipment: '{name.format(root=tmp_path)}'"})
    assert "outside the site's folder" in problems(tmp_path / "site")
    assert "U" in gridaudit.load(tmp_path / "site", allow_outside=True).assets


def test_convert_never_replaces_an_input(tmp_path, capsys):
    status, printed = run(capsys, "convert", folder(tmp_path, equipment="ID\nU\n"), "--out", tmp_path, "--force")
    assert (status, (tmp_path / "equipment.csv").read_text()) == (2, "ID\nU\n")
    assert "one of the site's own files" in printed


def with_sheet(path, chunks):
    source = zipfile.ZipFile(io.BytesIO(workbook(path, equipment=REGISTER).read_bytes()))
    with zipfile.ZipFile(path / "site.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            with archive.open(name, "w") as part:
                part.writelines(chunks if name.endswith("sheet1.xml") else [source.read(name)])


def sheet_of(rows):
    return [
        b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>',
        rows,
        b"</sheetData></worksheet>",
    ]


def too_large(path):
    with (path / "equipment.csv").open("wb") as file:
        file.truncate(60 * 2**20)


ALIASES = "a: &a [x,x,x,x,x,x,x,x,x]\n" + "".join(
    f"{b}: &{b} [{f'*{a},' * 9}]\n" for a, b in zip("abcdefghi", "bcdefghij", strict=True)
)
OVERSIZED = {
    "50 MB": too_large,
    "250 MB": lambda path: with_sheet(path, [b" " * 2**20] * 260),
    "500,000 rows": lambda path: folder(path, equipment="id\n" + "U\n" * 1_100_000),
    "limit of 500,000": lambda path: with_sheet(path, sheet_of(b'<row r="999999999"><c><v>1</v></c></row>')),
    "1,000 columns": lambda path: with_sheet(path, sheet_of(b'<row><c r="XFD1"><v>1</v></c></row>')),
    "not a readable": lambda path: with_sheet(path, [b'<!DOCTYPE x [<!ENTITY a "b">]>', *sheet_of(b"&a;")]),
    "20 levels": lambda path: folder(
        path, **{"site.yaml": "a: " + "".join(f"\n{' ' * n}- a:" for n in range(0, 6000, 3))}
    ),
    "2,000,000 values": lambda path: folder(path, **{"site.yaml": ALIASES}),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are set with setrlimit")
@pytest.mark.parametrize("words", OVERSIZED)
def test_oversized_input_is_refused_under_a_cap_on_memory_and_time(words, tmp_path):
    OVERSIZED[words](tmp_path)
    capped = f'ulimit -d 700000 -t 30; exec "{sys.executable}" -m gridaudit check "{tmp_path}"'
    done = subprocess.run(
        ["bash", "-c", capped], capture_output=True, text=True, cwd=ROOT, env={"OPENBLAS_NUM_THREADS": "1"}
    )
    assert (done.returncode, words in done.stderr) == (2, True), done.stderr
