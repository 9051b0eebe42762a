"""What the page refuses, tried on a server that the test starts."""

import io
import os
import re
import time
import zipfile
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

from gridaudit.files.source.folder import MAX_FILE_MB
from gridaudit.page.routes import application

REGISTER = b"id,commissioned\nA,1970\n"


class Client:
    def __init__(self, address, temporary):
        self.address, self.temporary = urlsplit(address), temporary

    def send(self, place, body=None, headers=None, root=None):
        connection = HTTPConnection(self.address.netloc)
        connection.request("GET" if body is None else "POST", (root or self.address.path) + place, body, headers or {})
        response = connection.getresponse()
        response.content = response.read()
        connection.close()
        return response

    def read(self, place):
        while (response := self.send(place)).status == 202:
            time.sleep(0.01)
        return response.content.decode()

    def post(self, place, headers=None, **form):
        return self.send(
            place, urlencode(form), {"Content-Type": "application/x-www-form-urlencoded", **(headers or {})}
        )

    def upload(self, files):
        parts = (
            f'--cut\r\nContent-Disposition: form-data; name="files"; filename="{name}"\r\n\r\n'.encode() + content
            for name, content in files.items()
        )
        self.send("upload", b"\r\n".join([*parts, b"--cut--"]), {"Content-Type": "multipart/form-data; boundary=cut"})
        return self.read("files")


@pytest.fixture(scope="module")
def server(opened, tmp_path_factory):
    temporary = tmp_path_factory.mktemp("temporary")
    return Client(opened(env=os.environ | {"GRIDAUDIT_SITES": str(temporary)}), temporary)


@pytest.fixture
def page(server):
    server.post("begin", example="school")  # the next upload starts another site
    return server


def test_it_is_on_loopback_and_needs_the_key(page):
    assert page.address.hostname == "127.0.0.1"
    assert page.send("files").status == 200
    for root in ("/", "/wrong/", "/%D1%97/", page.address.path[:-2] + "/"):
        assert page.send("files", root=root).status == page.send("static/page.js", root=root).status == 403


def test_other_host_names_and_posts_from_other_sites_are_refused(page):
    assert page.send("files", headers={"Host": f"other.invalid:{page.address.port}"}).status == 403
    for headers in ({"Origin": "http://other.invalid"}, {"Origin": "null"}, {"Sec-Fetch-Site": "same-site"}):
        assert page.post("language", headers, lang="uk").status == 403
    assert '<html lang="en">' in page.read("files")


def test_the_guards_cover_every_route(page):
    for rule in application(None).url_map.iter_rules():
        place = re.sub(r"<any\((\w+)[^>]*>", r"\1", rule.rule[1:]).replace("<", "").replace(">", "")
        body = "" if "POST" in rule.methods else None
        assert page.send(place, body, root="/wrong/").status == 403
        assert body is None or page.send(place, body, {"Origin": "http://other.invalid"}).status == 403


def test_the_policy_allows_nothing_inline(page):
    policy = page.send("files").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize("name", ["../../equipment.csv", "..\\\\..\\\\equipment.csv", "C:equipment.csv"])
def test_an_upload_stays_in_its_folder(page, name):
    page.upload({name: REGISTER})
    assert {path.parent.parent for path in page.temporary.rglob("equipment.csv")} == {page.temporary}


@pytest.mark.parametrize("place", ["made/..%2Fuploads", "fonts/..%2Fuk.po", "static/../routes.py", "starters/x.xlsx"])
def test_no_other_file_is_served(page, place):
    assert page.send(place).status == 404


@pytest.mark.parametrize("name", ["plugin.py", "site.yaml", "own.j2"])
def test_only_tables_are_taken(page, name):
    assert "is not a workbook or a CSV file" in page.upload({"equipment.csv": REGISTER, name: b"x"})


def test_the_stated_limits_hold(page):
    assert "nothing was added" in page.upload({"big.csv": b"x" * (MAX_FILE_MB * 2**20 + 1)})
    assert "nothing was added" in page.upload({f"{number}.csv": REGISTER for number in range(51)})


@pytest.mark.parametrize("setting", ["rules", "report.template"])
def test_uploaded_settings_cannot_name_a_file_outside(page, tmp_path, setting):
    (own := tmp_path / "own.yaml").write_text("private words")
    page.upload({"equipment.csv": REGISTER, "settings.csv": f"setting,value\n{setting},{own}\n".encode()})
    assert "outside the site" in page.read("columns")
    page.read("download?file=site.zip")
    names = zipfile.ZipFile(io.BytesIO(page.send("made/site.zip").content)).namelist()
    assert [name.partition("/")[2] for name in names if "gridaudit" not in name] == ["equipment.csv", "settings.csv"]


def test_mistakes_get_plain_words(page):
    page.post("budget", budget="lots", years="5")
    assert "plain digits" in page.read("plan")
    page.post("budget", budget="1; 2", years="5")
    assert "There are 2 amounts for 5 years." in page.read("plan")
    assert "no such asset" in page.read("asset?id=%3Cb%3E")
    assert "&lt;b&gt;" in page.read("asset?id=%3Cb%3E")
