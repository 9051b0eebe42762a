"""Who may use the page: only a browser on this machine that was given the key."""

from __future__ import annotations

from collections.abc import Iterable
from secrets import compare_digest
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

LOOPBACK = "127.0.0.1"
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_REFUSAL = (
    "Open the whole address that 'gridaudit open' printed.\nВідкрийте повну адресу, яку надрукувала 'gridaudit open'.\n"
).encode()


def guarded(app: WSGIApplication, key: str, port: int) -> WSGIApplication:
    """The key is the first part of every path. A cookie would also go to every other port of this machine."""
    hosts = {name if port == 80 else f"{name}:{port}" for name in (LOOPBACK, "localhost")}

    def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        given, slash, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        if environ.get("HTTP_HOST") in hosts and compare_digest(given.encode(), key.encode()) and _is_own(environ):
            return app(environ | {"SCRIPT_NAME": f"/{key}", "PATH_INFO": slash + rest}, start_response)
        start_response("403 Forbidden", [("Content-Type", "text/plain; charset=utf-8"), *HEADERS.items()])
        return [_REFUSAL]

    return application


def _is_own(environ: WSGIEnvironment) -> bool:
    """A browser says which site a post comes from."""
    own = f"http://{environ['HTTP_HOST']}"
    return environ["REQUEST_METHOD"] in ("GET", "HEAD") or (
        environ.get("HTTP_ORIGIN", own) == own and environ.get("HTTP_SEC_FETCH_SITE", "none") in ("same-origin", "none")
    )
