"""The page's addresses. A post changes the open site and leads to a screen; a screen shows what follows from it."""

from __future__ import annotations

import errno
import os
import traceback
from collections.abc import Callable
from functools import wraps
from io import BytesIO
from pathlib import Path
from typing import Any, cast

from flask import Flask, abort, current_app, redirect, request, send_file, send_from_directory
from flask.blueprints import Blueprint
from markupsafe import Markup
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from gridaudit.base.alarms import in_words
from gridaudit.base.atomic import system_error
from gridaudit.base.problems import InputError
from gridaudit.base.text import Language, Text, as_text_of
from gridaudit.base.translations import LANGUAGES, load_language
from gridaudit.page import downloads, forms, sources, uploads
from gridaudit.page.audits import kept_audits
from gridaudit.page.guards import HEADERS
from gridaudit.page.refusal import Refused, Stale, not_understood
from gridaudit.page.rendering import REPORT_TEMPLATES, render
from gridaudit.page.session import Session
from gridaudit.page.worker import Progress, WorkerLost

MAX_REQUEST_BYTES = (uploads.MAX_TOTAL_MB + 1) * 2**20
_PATIENCE_SECONDS = 1.0
_SCREENS = ("columns", "ranking", "asset", "scheme", "tests", "plan", "answers", "download")
# Python would ask the Windows registry, where an editor may have made scripts plain text.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".ttf": "font/ttf"}
routes = Blueprint("page", __name__)


def application(session: Session) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(PAGE=session, MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=8 * 2**20)
    app.register_blueprint(routes)
    return app


def _changes_the_site(route: Callable[..., Response]) -> Callable[..., Response]:
    """One change is made at a time, and only by a form that was drawn for the site as it stands."""

    @wraps(route)
    def guarded(**arguments: Any) -> Response:
        with _session().lock:
            _session().check(request.form.get("stamp"))
            return route(**arguments)

    return guarded


@routes.get("/")
def start() -> Response:
    return _to("ranking" if _session().site else "sites")


@routes.get("/sites")
def sites() -> Response:
    shelf = _session().shelf
    listed = [(site, (audits := kept_audits(site)) and audits[-1].day) for site in shelf.sites()]
    view = {"sites": listed, "shelf": shelf.folder, "sources": sources, "uploads": uploads}
    return _page("sites", render("sites", _language(), **view))


@routes.get("/files")
def files() -> Response:
    if (site := _session().site) is None:
        return sites()
    view = {"site": site, "files": site.files(), "link": site.link(), "stamp": site.stamp(), "uploads": uploads}
    return _page("files", render("files", _language(), **view))


@routes.get(f"/<any({', '.join(_SCREENS)}):name>")
def screen(name: str) -> Response:
    session, language = _session(), _language()
    if session.site is None:
        return _to("sites")
    answer = session.worker.ask(session.question(name, request.args.to_dict(), language.code), _PATIENCE_SECONDS)
    if isinstance(answer, Progress):
        return _page(name, render("progress", language, progress=answer), 202)
    return _page(name, answer)


@routes.get("/made/<name>")
def made(name: str) -> Response:
    if name not in downloads.FILES:
        abort(404)
    return send_from_directory(_session().open_site().reports, name, as_attachment=True)


@routes.get("/starters/<kind>.xlsx")
def starter_file(kind: str) -> Response:
    if kind not in sources.STARTERS:
        abort(404)
    return send_file(BytesIO(sources.starter(kind, _language().code)), download_name=f"{kind}.xlsx", as_attachment=True)


@routes.get("/<any(static, fonts):folder>/<name>")
def own_file(folder: str, name: str) -> Response:
    home = Path(__file__).parent if folder == "static" else REPORT_TEMPLATES
    return send_from_directory(home / folder, name, mimetype=_TYPES.get(Path(name).suffix, "text/plain"))


@routes.post("/upload")
@_changes_the_site
def upload() -> Response:
    session, given = _session(), request.files.getlist("files")
    is_an_archive = any((own.filename or "").lower().endswith(uploads.ARCHIVE_SUFFIX) for own in given)
    is_for_the_open_site = "stamp" in request.form or (
        session.site and not session.site.link() and "new" not in request.form
    )
    session.add(given) if is_for_the_open_site and not is_an_archive else session.begin_with(given, _language())
    return _to("ranking")


@routes.post("/open")
@_changes_the_site
def open_site() -> Response:
    chosen = (site for site in _session().shelf.sites() if site.folder.name == request.form["name"])
    if (site := next(chosen, None)) is None:
        raise not_understood()
    _session().open(site)
    return _to("ranking")


@routes.post("/begin")
@_changes_the_site
def begin() -> Response:
    session = _session()
    if (name := request.form.get("example", "")) in sources.EXAMPLES:
        session.open(session.shelf.site_for(sources.example(name), _language().show(sources.EXAMPLES[name])))
        return _to("ranking")
    if (kind := request.form["starter"]) not in sources.STARTERS:
        abort(404)
    session.begin_with_starter(kind, _language())
    return _to("columns")


@routes.post("/remove")
@_changes_the_site
def remove() -> Response:
    _session().remove(request.form["name"])
    return _to("files")


@routes.post("/reload")
@_changes_the_site
def reload() -> Response:
    _session().open(_session().open_site())
    return _back()


@routes.post("/<any(answer, withdraw, correct, decide):name>")
@_changes_the_site
def change(name: str) -> Response:
    edit, shown_in = {
        "answer": (forms.with_answer, "answers"),
        "withdraw": (forms.without_answer, "answers"),
        "correct": (forms.with_corrections, "columns"),
        "decide": (forms.with_decision, "plan"),
    }[name]
    _session().answer(edit, request.form)
    return _back(shown_in)


@routes.post("/budget")
@_changes_the_site
def budget() -> Response:
    _session().set_budget(forms.money_of(request.form))
    return _to("plan")


@routes.post("/undo")
@_changes_the_site
def undo() -> Response:
    _session().undo(request.form["revision"])
    return _back()


@routes.post("/language")
def language() -> Response:
    if (code := request.form["lang"]) in LANGUAGES:
        _session().lang = code
        _session().shelf.keep_language(code)
    return _back()


@routes.post("/cancel")
def cancel() -> Response:
    _session().cancel()
    return _to("files")


@routes.after_app_request
def protect(response: Response) -> Response:
    response.headers.update(HEADERS)
    return response


@routes.app_errorhandler(Exception)
def explain(error: Exception) -> Response:
    status = (error.code or 500) if isinstance(error, HTTPException) else 500
    if refusal := _refusal_for(uploads.too_large() if status == 413 else error):
        _session().refusal = refusal
        if request.method == "GET":
            _session().site = None
            return _to("sites")
        if isinstance(error, Stale):
            return _to("")
        usual = "plan" if request.path == "/budget" else "files"
        return _to(usual) if status == 413 or isinstance(error, OSError) else _back(usual)
    if isinstance(error, HTTPException):
        why = not_understood().why
    elif isinstance(error, WorkerLost):
        why = Text("The work stopped unexpectedly. The computer may have run out of memory.")
    else:
        if os.environ.get("GRIDAUDIT_DEBUG"):
            traceback.print_exception(error)
        why = Text("This is a fault in the program, not in your files: {why}", why=f"{type(error).__name__}: {error}")
    return _page("", Markup('<p class="alarm" role="alert">{}</p>').format(_language().show(why)), status)


def _refusal_for(error: Exception) -> Text | None:
    """Why nothing was changed, if it is for a reason that the user can mend."""
    cause = error.__cause__ if isinstance(error, InputError) else error
    if isinstance(cause, OSError) and cause.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", None)):
        return Text("The disk is full, so nothing was changed. Free some space, and try again.")
    if isinstance(error, InputError) and (problem := error.problems[0]):
        return Text("Nothing was changed. {why} {fix}", why=in_words(problem), fix=as_text_of(problem.fix or ""))
    if isinstance(error, OSError) and request.method == "POST":
        return Text("Nothing was changed. {why} {fix}", why=system_error(error), fix=error.filename or "")
    return error.why if isinstance(error, Refused) else None


def _session() -> Session:
    return cast(Session, current_app.config["PAGE"])


def _language() -> Language:
    chosen = _session().lang if _session().lang in LANGUAGES else None
    return load_language(chosen or request.accept_languages.best_match(LANGUAGES) or "en", ())


def _to(place: str) -> Response:
    return redirect(f"{request.script_root}/{place}", 303)


def _back(otherwise: str = "") -> Response:
    """To the screen that the form names, without starting a download again."""
    name, _, arguments = (request.args.get("then") or request.form.get("back", "")).partition("?")
    if name not in ("sites", "files", *_SCREENS):
        return _to(otherwise)
    return _to(f"{name}?{arguments}" if arguments and arguments.isprintable() and name != "download" else name)


def _page(name: str, body: Markup, status: int = 200) -> Response:
    session, site, notice, refusal = _session(), _session().site, None, None
    if status != 202 and request.headers.get("X-Waiting") is None:
        notice, refusal, session.notice, session.refusal = session.notice, session.refusal, None, None
    view = {
        "step": "ranking" if name == "asset" else "files" if name == "columns" else name,
        "body": body,
        "notice": notice,
        "refusal": refusal,
        "site": site,
        "link": site and session.shelf.holds(site) and site.link(),
        "last_step": site and (site.steps.last_label() or "").partition("/")[0],
        "uploads": uploads,
        "root": request.script_root,
        "here": request.full_path.removeprefix("/"),
    }
    return Response(render("frame", _language(), **view), status, mimetype="text/html")
