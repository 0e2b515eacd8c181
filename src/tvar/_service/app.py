"""The routes: one for each operation, the list of languages, and the files of the page."""

import inspect
from collections.abc import Awaitable, Callable, Sequence
from importlib.resources import files
from types import GenericAlias
from typing import Any, get_type_hints

from fastapi import FastAPI, Response
from pydantic import create_model

import tvar
from tvar._core.locating import DEFAULT_LANGUAGE
from tvar._io.errors import quoted
from tvar._service.limits import Refusal
from tvar._service.operations import OPERATIONS
from tvar._service.pool import Pool
from tvar._service.refusing import JSON, REFUSED, BodyGuard, refuse
from tvar._service.requests import Batch
from tvar._service.results import Failure, Languages

_PAGE = {
    "/": ("index.html", "text/html"),
    "/page.css": ("page.css", "text/css"),
    "/page.js": ("page.js", "text/javascript"),
    "/drawing.js": ("drawing.js", "text/javascript"),
}
_PAGE_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'; require-trusted-types-for 'script'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}
_FAILURES: dict[int | str, dict[str, Any]] = {
    status: {"model": Failure, "description": description}
    for status, description in {
        400: "The body is not JSON.",
        413: "The body, the batch, an item, the work or the answer is too large.",
        415: f"The content type is not {JSON}.",
        422: "A field or an item is wrong, or the language cannot do this.",
        503: "A worker process ended.",
    }.items()
}


def create_app(pool: Pool) -> FastAPI:
    # FastAPI's own pages of documentation load scripts from other sites.
    app = FastAPI(
        title="tvar",
        version=tvar.__version__,
        description="Each POST takes a batch of `items` and gives as many `results`, in order.",
        docs_url=None,
        redoc_url=None,
    )
    app.add_middleware(BodyGuard)
    for kind in REFUSED:
        app.add_exception_handler(kind, refuse)
    codes = tvar.languages()

    @app.get("/languages", operation_id="languages")
    async def languages() -> Languages:
        """The codes that `lang` takes."""
        return {"languages": list(codes), "default": DEFAULT_LANGUAGE}

    for name in OPERATIONS:
        _add_operation(app, name, pool, codes)
    for path, (name, media_type) in _PAGE.items():
        app.add_api_route(
            path, _file(name, media_type), methods=["GET", "HEAD"], include_in_schema=False
        )
    return app


def _add_operation(app: FastAPI, name: str, pool: Pool, codes: Sequence[str]) -> None:
    async def endpoint(asked: Batch) -> Response:
        # Anything else would be taken for the name of a file.
        if asked.lang not in codes:
            installed = ", ".join(codes) or "none"
            raise Refusal(422, f"unknown language {quoted(asked.lang)}; installed: {installed}")
        results = await pool.results(name, asked)
        return Response(b'{"results":[%b]}' % b",".join(results), media_type=JSON)

    types = get_type_hints(OPERATIONS[name])
    endpoint.__annotations__["asked"] = types["asked"]
    title = name.title().replace("_", "")
    list_of_results: Any = GenericAlias(list, types["return"])
    app.add_api_route(
        f"/{name}",
        endpoint,
        methods=["POST"],
        name=name,
        operation_id=name,
        description=inspect.getdoc(OPERATIONS[name]),
        response_model=create_model(f"{title}Response", results=(list_of_results, ...)),
        responses=_FAILURES,
    )


def _file(name: str, media_type: str) -> Callable[[], Awaitable[Response]]:
    content = (files("tvar._service.page") / name).read_bytes()

    async def endpoint() -> Response:
        return Response(content, headers=_PAGE_HEADERS, media_type=media_type)

    return endpoint
