"""Reading users' text files, and writing files without ever leaving half of one."""

from __future__ import annotations

import codecs
import io
import os
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tvar._errors import Location, TvarError

_CHUNK_BYTES = 1 << 16
# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Editors and web pages leave these in text, and nobody can see them.
_INVISIBLE = "\ufeff\u200b\u2060\u00ad"


@contextmanager
def reporting(action: str, path: object) -> Iterator[None]:
    """Turn an operating-system error into one of ours."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise TvarError(f"cannot {action} {path}: {error.strerror or error}") from None


def decoded_chunks(
    stream: io.BufferedIOBase,
    name: str,
    encoding: str | None = None,
    remedy: str = "save the file as UTF-8",
) -> Iterator[str]:
    """Decode a stream as it arrives, with every line end as LF and invisible marks removed.

    A byte-order mark decides the encoding; without one it is `encoding` or UTF-8.
    """
    data = stream.read1(_CHUNK_BYTES)
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    codec = marked or encoding or "utf-8"
    try:
        "".encode(codec)  # also refuses codecs that are not for text
    except (LookupError, ValueError):
        raise TvarError(f"unknown encoding {codec!r}") from None
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(codec)(), translate=True)
    line = 1
    while True:
        try:
            text = decoder.decode(data, final=not data)
        except UnicodeError as error:
            line += data[: getattr(error, "start", 0)].count(b"\n")
            raise Location(name, line).error(f"not valid {codec.upper()}; {remedy}") from None
        if "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            raise Location(name, line).error(
                f"a NUL byte: binary data, or UTF-16 without a byte-order mark; {remedy}"
            )
        line += text.count("\n")
        for mark in _INVISIBLE:
            text = text.replace(mark, "")
        yield text
        if not data:
            return
        data = stream.read1(_CHUNK_BYTES)


def read_lines(path: Path, encoding: str | None = None) -> Iterator[tuple[Location, str]]:
    """The lines of a text file in composed Unicode, each with its place."""
    name = str(path)
    with reporting("read", path), path.open("rb") as stream:
        text = "".join(decoded_chunks(stream, name, encoding))
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), 1):
        yield Location(name, number), line


def write_atomically(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that a process that has the old one mapped keeps it."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    with reporting("write", path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
