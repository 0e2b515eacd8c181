"""`tvar serve`."""

from __future__ import annotations

import argparse
import math
from importlib.util import find_spec

from tvar._cli.options import Run
from tvar._io.errors import TvarError
from tvar._service.limits import DEFAULT_SECONDS, DEFAULT_WORKERS

_HIGHEST_PORT = 65535


def configure_serve(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    add("--port", type=int, default=8000, help="0 takes a free one (default: %(default)s)")
    add(
        "--workers",
        type=int,
        default=DEFAULT_WORKERS,
        metavar="COUNT",
        help="processes that do the work (default: %(default)s)",
    )
    add(
        "--time-limit",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="SECONDS",
        help="of the work on one request (default: %(default)g)",
    )
    return _run


def _run(arguments: argparse.Namespace) -> int:
    if not 0 <= arguments.port <= _HIGHEST_PORT:
        raise TvarError(f"--port must be from 0 to {_HIGHEST_PORT}")
    if arguments.workers < 1:
        raise TvarError("--workers must be at least 1")
    if not 0 < arguments.time_limit < math.inf:
        raise TvarError("--time-limit must be a positive number of seconds")
    if not all(map(find_spec, ["fastapi", "uvicorn"])):
        raise TvarError("the service needs FastAPI and uvicorn; run: pip install 'tvar[serve]'")
    from tvar._service.server import serve

    serve(arguments.host, arguments.port, arguments.workers, arguments.time_limit, _announce)
    return 0


def _announce(url: str) -> None:
    print(f"Serving on {url}", flush=True)
