"""Reading users' text files, and writing files without ever leaving half of one."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator

from tvar._io.decoding import decoded_chunks
from tvar._io.errors import Location, TvarError, reporting
from tvar._io.letters import composed, without_invisible

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pathlib import Path

    from tvar._format.archive import Member


def read_lines(path: Path | Member, encoding: str | None = None) -> Iterator[tuple[Location, str]]:
    """The lines of a text file in composed Unicode, each with its place."""
    name = str(path)
    with reporting("read", path):
        stream = io.BytesIO(path.read_bytes())
    text = without_invisible("".join(decoded_chunks(stream, name, encoding)))
    for number, line in enumerate(composed(text).split("\n"), 1):
        yield Location(name, number), line


def write_atomically(path: Path, content: bytes | Iterable[bytes]) -> None:
    """Replace a file in one step, so that a process that has the old one mapped keeps it."""
    if path.is_dir() or not path.name:
        raise TvarError(f"cannot write {path}: it is a folder")
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    with reporting("write", path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("wb") as stream:
                stream.writelines([content] if isinstance(content, bytes) else content)
                stream.flush()
                os.fsync(stream.fileno())
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
