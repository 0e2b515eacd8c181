"""Writes files without ever leaving half of one, and without changing what they are."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from tvar._io.errors import TvarError, reporting

Content = bytes | Iterable[bytes]
# A path, or the descriptor of standard input.
Source = str | os.PathLike[str] | int

# Whatever stands behind these, the caller's shell has opened it.
_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Source | None]) -> None:
    """Refuse, before the work, to write over a folder, an input or another output."""
    read = {_identity(each) for each in inputs if each is not None}
    written = set()
    for path in filter(None, outputs):
        with reporting("write", path):
            if path.is_dir() or not path.name:
                raise TvarError(f"cannot write {path}: it is a folder")
        if is_stream(path):
            continue
        if (identity := _identity(path)) and identity in read:
            raise TvarError(f"cannot write {path}: it is an input of this command")
        if os.path.realpath(path) in written:
            raise TvarError(f"cannot write {path} twice; give each output a name of its own")
        written.add(os.path.realpath(path))


def is_stream(path: Path) -> bool:
    """A pipe or a device, which is written to rather than replaced."""
    with reporting("write", path):
        status = _status(path)
    is_special = status is not None and not stat.S_ISREG(status.st_mode)
    return is_special or os.path.abspath(path).startswith(_DESCRIPTORS)


def write_atomically(path: Path, content: Content) -> None:
    write_together({path: content})


def write_together(files: Mapping[Path, Content], obsolete: Iterable[Path] = ()) -> None:
    """Replace files only once all are written, so a failure leaves the old ones.

    Each is replaced in one step, and a process that has the old one mapped keeps it. A symbolic
    link stays and leads to the new content, which has the old one's owner and permissions.
    """
    ready: list[tuple[Path, Path, Path]] = []
    try:
        for path, content in files.items():
            with reporting("write", path):
                if is_stream(path):
                    with path.open("ab") as stream:
                        _write(stream, content)
                    continue
                target = Path(os.path.realpath(path))
                target.parent.mkdir(parents=True, exist_ok=True)
                temporary = target.with_name(f".tvar-{os.urandom(6).hex()}.tmp")
                ready.append((path, temporary, target))
                _write_like(_status(target), temporary, content)
        for path in obsolete:
            with reporting("remove", path):
                path.unlink(missing_ok=True)
        for path, temporary, target in ready:
            with reporting("write", path):
                temporary.replace(target)
    finally:
        for _, temporary, _ in ready:
            with suppress(OSError):
                temporary.unlink()


def _write_like(old: os.stat_result | None, path: Path, content: Content) -> None:
    # What replaces a private file must not be readable even while it is written.
    mode = 0o600 if old else 0o666
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
        _write(stream, content)
        os.fsync(stream.fileno())
    if old:
        for owner in ((-1, old.st_gid), (old.st_uid, -1)) if hasattr(os, "chown") else ():
            with suppress(OSError):  # only root may give a file away
                os.chown(path, *owner)
        path.chmod(stat.S_IMODE(old.st_mode))


def _write(stream: BinaryIO, content: Content) -> None:
    stream.writelines([content] if isinstance(content, bytes) else content)
    stream.flush()


def _status(path: Path) -> os.stat_result | None:
    try:
        return path.stat()
    except FileNotFoundError:
        return None


def _identity(source: Source) -> tuple[int, int] | None:
    try:
        status = os.stat(source)
    except (OSError, ValueError):
        return None  # reading it will say why
    return status.st_dev, status.st_ino
