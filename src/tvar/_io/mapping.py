"""Maps files into memory, each only once however often it is opened."""

from __future__ import annotations

import mmap
import os
import stat
from weakref import WeakValueDictionary

from tvar._io.errors import TvarError, reporting

Mapped = mmap.mmap | bytes

# A mapping holds a descriptor, and a program that loads a language in a loop would run out.
_mapped: WeakValueDictionary[tuple[int, int, int], mmap.mmap] = WeakValueDictionary()


def map_file(path: str) -> Mapped:
    with reporting("read", path):
        # Opening a pipe would wait for ever.
        if not stat.S_ISREG(os.stat(path).st_mode):
            raise TvarError(f"cannot read {path}: it is not a plain file")
        with open(path, "rb") as stream:
            status = os.fstat(stream.fileno())
            if not status.st_size:
                return b""
            key = status.st_dev, status.st_ino, status.st_size
            if (data := _mapped.get(key)) is None:
                data = _mapped[key] = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
            return data


def is_intact(data: Mapped) -> bool:
    """False if the file was cut short in place, after which reading it would kill the process."""
    return isinstance(data, bytes) or data.size() >= len(data)
