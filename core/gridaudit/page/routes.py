"""The page's addresses. A post changes the choices and leads to a step; a step shows what follows from them."""

from __future__ import annotations

import os
import traceback
from io import BytesIO
from typing import cast

from flask import Flask, abort, current_app, redirect, request, send_file, send_from_directory
from flask.blueprints import Blueprint
from markupsafe import Markup
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from gridaudit.base.text import Language, Text
from gridaudit.base.translations import LANGUAGES, load_language
from gridaudit.page import downloads, forms, sources
from gridaudit.page.choices import Question
from gridaudit.page.guards import HEADERS
from gridaudit.page.rendering import REPORT_TEMPLATES, render
from gridaudit.page.session import Session
from gridaudit.page.worker import Progress, WorkerLost

MAX_REQUEST_BYTES = (sources.MAX_TOTAL_MB + 1) * 2**20
_PATIENCE_SECONDS = 1.0
_STEPS = ("columns", "ranking", "asset", "plan", "download")
routes = Blueprint("page", __name__)


def application(session: Session) -> Flask:
    app = Flask(__name__)
    app.config.update(PAGE=session, MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=8 * 2**20)
    app.register_blueprint(routes)
    return app


@routes.get("/")
def start() -> Response:
    return _to("columns" if _session().choices.source else "files")


@routes.get("/files")
def files() -> Response:
    session = _session()
    view = {"uploaded": session.uploaded(), "named": session.named, "sources": sources}
    return _page("files", render("files", _language(), **view))


@routes.get(f"/<any({', '.join(_STEPS)}):name>")
def step(name: str) -> Response:
    session, language = _session(), _language()
    if session.choices.source is None:
        return _to("files")
    answer = session.worker.ask(
        Question(name, request.args.to_dict(), session.choices, language.code), _PATIENCE_SECONDS
    )
    if isinstance(answer, Progress):
        return _page(name, render("progress", language, progress=answer), 202)
    return _page(name, answer)


@routes.get("/made/<name>")
def made(name: str) -> Response:
    if name not in downloads.FILES:
        abort(404)
    return send_from_directory(_session().home / downloads.OUT, name, as_attachment=True)


@routes.get("/starters/<kind>.xlsx")
def starter_file(kind: str) -> Response:
    if kind not in sources.STARTERS:
        abort(404)
    return send_file(BytesIO(sources.starter(kind, _language().code)), download_name=f"{kind}.xlsx", as_attachment=True)


@routes.get("/fonts/<name>")
def font(name: str) -> Response:
    return send_from_directory(REPORT_TEMPLATES / "fonts", name)


@routes.post("/upload")
def upload() -> Response:
    _session().upload(request.files.getlist("files"))
    return _to("columns")


@routes.post("/remove")
def remove() -> Response:
    _session().remove(request.form["name"])
    return _to("files")


@routes.post("/begin")
def begin() -> Response:
    if (name := request.form.get("example", "")) in sources.EXAMPLES:
        _session().read("example", sources.example(name))
        return _to("ranking")
    if (kind := request.form["starter"]) not in sources.STARTERS:
        abort(404)
    _session().open_starter(kind, _language().code)
    return _to("columns")


@routes.post("/reload")
def reload() -> Response:
    if named := _session().named:
        _session().read("named", named)
    return _back()


@routes.post("/<any(correct, budget, decide):name>")
def change(name: str) -> Response:
    changed, shown_in = {
        "correct": (forms.with_corrections, "columns"),
        "budget": (forms.with_money, "plan"),
        "decide": (forms.with_decision, "plan"),
    }[name]
    _session().choices = changed(_session().choices, request.form)
    return _to(shown_in)


@routes.post("/language")
def language() -> Response:
    if request.form["lang"] in LANGUAGES:
        _session().lang = request.form["lang"]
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
    status, refusal = (error.code or 500) if isinstance(error, HTTPException) else 500, error
    if status == 413:
        refusal = sources.too_large()
    if isinstance(refusal, forms.Refused):
        _session().notice = refusal.why
        return _to("plan" if request.path == "/budget" else "files")
    if isinstance(error, HTTPException):
        why = Text("The page did not understand that. Try again.")
    elif isinstance(error, WorkerLost):
        why = Text("The work stopped unexpectedly. The computer may have run out of memory.")
    else:
        if os.environ.get("GRIDAUDIT_DEBUG"):
            traceback.print_exception(error)
        why = Text("This is a fault in the program, not in your files: {why}", why=f"{type(error).__name__}: {error}")
    return _page("", Markup('<p class="alarm" role="alert">{}</p>').format(_language().show(why)), status)


def _session() -> Session:
    return cast(Session, current_app.config["PAGE"])


def _language() -> Language:
    return load_language(_session().lang or request.accept_languages.best_match(LANGUAGES) or "en", ())


def _to(place: str) -> Response:
    return redirect(f"{request.script_root}/{place}", 303)


def _back() -> Response:
    """To the step that the form stood on, without starting its download again."""
    name, _, arguments = request.form.get("back", "").partition("?")
    if name not in ("files", *_STEPS):
        return _to("")
    return _to(f"{name}?{arguments}" if arguments and arguments.isprintable() and name != "download" else name)


def _page(name: str, body: Markup, status: int = 200) -> Response:
    session, notice = _session(), None
    if status != 202:
        notice, session.notice = session.notice, None
    view = {
        "step": "ranking" if name == "asset" else name,
        "body": body,
        "notice": notice,
        "source": session.choices.source,
        "root": request.script_root,
        "here": request.full_path.removeprefix("/"),
    }
    return Response(render("frame", _language(), **view), status, mimetype="text/html")
