"""Listens, starts the workers, and serves until a signal."""

from __future__ import annotations

import asyncio
import math
import os
import socket
from collections.abc import Callable

import uvicorn

from tvar._io.errors import TvarError
from tvar._service.app import create_app
from tvar._service.pool import Pool


class _Server(uvicorn.Server):
    """The pool closes here because uvicorn ends by raising its signal again."""

    def __init__(self, config: uvicorn.Config, pool: Pool) -> None:
        super().__init__(config)
        self._pool = pool

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await super().shutdown(sockets)
        await self._pool.close()


def serve(
    host: str, port: int, workers: int, seconds: float, announce: Callable[[str], None]
) -> None:
    """`announce` gets the URL once the workers are ready."""

    async def run(listener: socket.socket) -> None:
        pool = Pool(workers, seconds)
        config = uvicorn.Config(
            create_app(pool),
            lifespan="off",
            ws="none",
            log_level="warning",
            access_log=False,
            timeout_graceful_shutdown=math.ceil(seconds),
        )
        try:
            await pool.start()
            announce(_url_of(listener))
            await _Server(config, pool).serve([listener])
        finally:
            await pool.close()

    with _listen(host, port) as listener:
        asyncio.run(run(listener))


def _listen(host: str, port: int) -> socket.socket:
    try:
        family, kind, protocol, _, address = socket.getaddrinfo(
            host, port, type=socket.SOCK_STREAM
        )[0]
        bound = socket.create_server(address[:2], family=family)
    except (OSError, UnicodeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else getattr(error, "strerror", error)
        raise TvarError(f"cannot listen on {host!r}, port {port}: {cause}") from None
    # asyncio turns off the delay of small packets only on a socket that names its protocol.
    return socket.socket(family, kind, protocol, bound.detach())


def _url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
