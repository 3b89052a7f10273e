"""Serving under a path prefix, whether or not the proxy in front takes it off."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.utils import redirect


def under_prefix(application: WSGIApplication, prefix: str) -> WSGIApplication:
    """`prefix` starts and ends with a slash."""
    bare = prefix.rstrip("/")

    def answer(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        path, query = environ.get("PATH_INFO", ""), environ.get("QUERY_STRING")
        if path == bare:
            return redirect(f"{prefix}?{query}" if query else prefix)(environ, start)
        if path.startswith(prefix):
            environ["PATH_INFO"] = path.removeprefix(bare)
        return application(environ, start)

    return answer if bare else application
