"""Turns away what the service does not take, always as JSON that names the cause."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tvar._io.errors import quoted
from tvar._service.limits import LARGEST_BODY, Refusal
from tvar._service.results import Failure

JSON = "application/json"
REFUSED = (Refusal, RequestValidationError, HTTPException)

_TOO_LARGE = Refusal(413, f"the body is over {LARGEST_BODY:,} bytes")
_EXPECTED = {
    "bool_type": "true or false",
    "dict_type": "an object",
    "float_type": "a number",
    "int_type": "a number",
    "list_type": "a list",
    "model_attributes_type": "an object",
    "model_type": "an object",
    "string_type": "a string",
}


class BodyGuard:
    """Reads a body before the application does, and no further than the limit."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "POST":
            return await self._app(scope, receive, send)
        headers = Headers(scope=scope)
        if int(headers.get("content-length", 0)) > LARGEST_BODY:
            return await _response(_TOO_LARGE)(scope, receive, send)
        body, has_more = bytearray(), True
        while has_more:
            message = await receive()
            if message["type"] == "http.disconnect":
                return None
            body += message.get("body", b"")
            has_more = message.get("more_body", False)
            if len(body) > LARGEST_BODY:
                return await _response(_TOO_LARGE)(scope, receive, send)
        # Another site's page cannot send this type without asking first.
        if headers.get("content-type", "").partition(";")[0].strip().lower() != JSON:
            refusal = Refusal(415, f"send the body with 'Content-Type: {JSON}'")
            return await _response(refusal)(scope, receive, send)
        unread: list[Message] = [{"type": "http.request", "body": bytes(body)}]

        async def receive_again() -> Message:
            return unread.pop() if unread else await receive()

        return await self._app(scope, receive_again, send)


async def refuse(request: Request, error: Exception) -> Response:
    """The handler for `REFUSED`."""
    if isinstance(error, RequestValidationError):
        return _response(_invalid(error.errors()))
    if isinstance(error, HTTPException):
        return _response(Refusal(error.status_code, _cause(request, error)), error.headers)
    assert isinstance(error, Refusal)
    return _response(error)


def _response(refusal: Refusal, headers: Mapping[str, str] | None = None) -> Response:
    failure = Failure(error=refusal.message)
    if refusal.item is not None:
        failure["item"] = refusal.item
    body = json.dumps(failure, ensure_ascii=False).encode(errors="replace")
    return Response(body, refusal.status, headers, JSON)


def _cause(request: Request, error: HTTPException) -> str:
    if error.status_code == 404:
        return f"there is no {quoted(request.scope['path'])}; /openapi.json lists the endpoints"
    if error.status_code == 405:
        return f"use {(error.headers or {}).get('Allow')}, not {request.method}"
    if isinstance(error.__cause__, UnicodeError):
        return "malformed JSON: the body is not UTF-8"
    if isinstance(error.__cause__, RecursionError):
        return "malformed JSON: it is nested too deeply"
    if isinstance(error.__cause__, ValueError):
        return "malformed JSON: a number has too many digits"
    return error.detail


def _invalid(errors: Sequence[Mapping[str, Any]]) -> Refusal:
    """One cause. A misspelt field is a missing one too, and the spelling is the better clue."""
    first = next((error for error in errors if error["type"] == "extra_forbidden"), errors[0])
    if first["type"] == "json_invalid":
        return Refusal(400, f"malformed JSON: {first['ctx']['error']} (offset {first['loc'][1]})")
    place = _place(first)
    if first["type"] == "extra_forbidden":
        return Refusal(422, f"unknown field {quoted(place)}")
    item = first["loc"][2] if place.startswith("items[") else None
    # A value that may have several types gets an error for each; the one that it has says most.
    here = [error for error in errors if _place(error).startswith(place)]
    error = max(here, key=lambda error: (error["type"] not in _EXPECTED, len(error["loc"])))
    if error["type"] in ("too_long", "string_too_long"):
        unit = "items" if error["type"] == "too_long" else "characters"
        return Refusal(413, f"{_place(error)} has over {error['ctx']['max_length']:,} {unit}", item)
    if error["type"] == "string_unicode":
        return Refusal(422, f"{_place(error)} has a lone surrogate, which is not text", item)
    if error["type"] == "missing":
        return Refusal(422, f"{place} is missing")
    if error["type"] not in _EXPECTED:
        return Refusal(422, f"{place}: {error['msg']}", item)
    rivals = (each["type"] for each in here if len(each["loc"]) == len(error["loc"]))
    expected = " or ".join(dict.fromkeys(filter(None, map(_EXPECTED.get, rivals))))
    subject = f"each value of {place}" if "dict[" in str(error["loc"][2:-1]) else _place(error)
    return Refusal(422, f"{subject} must be {expected}", item)


def _place(error: Mapping[str, Any]) -> str:
    """Such as items[2], without the names that pydantic gives to the members of a union."""
    _, *steps = error["loc"]
    indexes = "".join(f"[{step}]" for step in steps if isinstance(step, int))
    return f"{steps[0]}{indexes}" if steps else "the body"
