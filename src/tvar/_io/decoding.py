"""Decodes a stream of text as it arrives, and works out its encoding on the way."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator

from tvar._io.errors import Location, TvarError

_CHUNK_BYTES = 1 << 16
# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_WINDOWS, _ISO = "cp1250", "iso-8859-2"
# The patterns are compiled only for input that needs them.
_ONLY_IN_WINDOWS = rb"[\x80-\x9f]"
_DIFFERENT_IN_ISO = rb"[\x80-\x9f\xa1\xa5\xa6\xa9\xab\xac\xae\xb1\xb5-\xb7\xb9\xbb\xbc\xbe]"
# š and ž, or Š and Ž before a letter. Windows has ą, ľ, © and ® there.
_LIKE_ISO = rb"[\xb9\xbe]|[\xa9\xae][A-Za-z\xc0-\xfe]"
_LIKE_WINDOWS = rb"(?<![A-Za-z\xc0-\xfe])[\xa9\xae](?![A-Za-z\xc0-\xfe])"
_OTHER_SCRIPT = rb"[\xc0-\xff]{6}"
_CONTROL = rb"[\x00-\x08\x0e-\x19\x1c-\x1f]"
# What Úž and ěžš look like when their Windows bytes are taken for UTF-8.
_ACCIDENTAL = "[\u0640-\u06ff\uac00-\ud7a3]"


def decoded_chunks(
    stream: io.BufferedIOBase,
    name: str,
    encoding: str | None = None,
    remedy: str = "save the file as UTF-8",
) -> Iterator[str]:
    """Pieces of text, with every line end as LF.

    A byte-order mark decides the encoding; without one it is `encoding`, or else detected.
    """
    reader = _Reader(stream, encoding)
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    line = 1
    while True:
        try:
            text, at_end = reader.read()
        except _Undecodable as error:
            problem, lines_before = error.args
            raise Location(name, line + lines_before).error(f"{problem}; {remedy}") from None
        text = newlines.decode(text, final=at_end)
        if "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            raise Location(name, line).error("a NUL byte: this is binary data, not text")
        line += text.count("\n")
        yield text
        if at_end:
            return


class _Undecodable(Exception):
    """What is wrong, and how many lines into the chunk."""


class _Reader:
    """Text that two encodings spell alike is passed on before the choice between them is made."""

    def __init__(self, stream: io.BufferedIOBase, encoding: str | None) -> None:
        self._stream = stream
        self._named = encoding
        self._codec = ""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._is_first = True
        self._is_legacy = False
        if encoding is not None:
            try:
                "".encode(encoding)  # also refuses codecs that are not for text
            except (LookupError, ValueError):
                raise TvarError(f"unknown encoding {encoding!r}") from None

    def read(self) -> tuple[str, bool]:
        data = self._stream.read1(_CHUNK_BYTES)
        if self._decoder is None:
            data = self._detect(data)
        try:
            if self._decoder is None:
                return data.decode(_WINDOWS), not data
            return self._decoder.decode(data, final=not data), not data
        except UnicodeError as error:
            lines = data[: getattr(error, "start", 0)].count(b"\n")
            codec = self._codec.removesuffix("-sig").upper()
            raise _Undecodable(f"not valid {codec}", lines) from None

    def _detect(self, data: bytes) -> bytes:
        """Settle the encoding if this chunk shows it, reading further where that takes more."""
        if self._is_first:
            self._is_first = False
            if 0 < len(data) < len(codecs.BOM_UTF32_LE) and not data.endswith(b"\n"):
                data += self._stream.read1(_CHUNK_BYTES)
            marked = (codec for mark, codec in _BYTE_ORDER_MARKS.items() if data.startswith(mark))
            self._codec = next(marked, "") or self._named or _wide_codec(data)
        if not (self._codec or self._is_legacy or data.isascii()):
            if data[-1] > 0x7F:
                data += self._stream.read1(_CHUNK_BYTES)
            self._is_legacy = not _is_utf_8(data)
            self._codec = "" if self._is_legacy else "utf-8"
            if self._is_legacy and re.search(_CONTROL, data):
                raise _Undecodable("this is binary data, or text in an unknown encoding", 0)
            if self._is_legacy and _lacks_latin(data):
                raise _Undecodable("the encoding cannot be told", 0)
        if self._is_legacy and (found := re.search(_DIFFERENT_IN_ISO, data)):
            data += self._stream.read(_CHUNK_BYTES)
            self._codec = _code_page(data)
            if not self._codec:
                lines = data.count(b"\n", 0, found.start())
                raise _Undecodable("this could be Windows-1250 or ISO-8859-2", lines)
        if self._codec:
            self._decoder = codecs.getincrementaldecoder(self._codec)()
        return data


def _wide_codec(data: bytes) -> str:
    """UTF-16 without a mark: in Latin and Cyrillic text, every other byte is nearly zero."""
    if b"\0" not in data or len(data) < 4:
        return ""
    for codec, high in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if sum(map(high.count, range(5))) >= 0.8 * len(high):
            text = data.decode(codec, "ignore")
            if all(letter >= " " or letter.isspace() for letter in text):
                return codec
    return ""


def _is_utf_8(data: bytes) -> bool:
    """Mostly, so that a damaged file is reported and not taken for a code page."""
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(data)
    try:
        cut_short = len(data) - len(text.encode())
    except UnicodeError:
        valid = len(re.findall(f"(?!{_ACCIDENTAL})[^\0-\x7f\udc80-\udcff]", text))
        return valid >= len(re.findall("[\udc80-\udcff]", text))
    if text.isascii():
        return not cut_short
    if not any(lead in data for lead in b"\xd9\xda\xec"):
        return True
    return not re.sub(f"(?<=[A-Za-z]){_ACCIDENTAL}|{_ACCIDENTAL}(?=[A-Za-z])", "", text).isascii()


def _lacks_latin(data: bytes) -> bool:
    """A Cyrillic or Greek code page: long runs of high bytes, and few Latin letters."""
    high = len(re.findall(rb"[\xc0-\xff]", data))
    return bool(re.search(_OTHER_SCRIPT, data)) and high > len(re.findall(rb"[A-Za-z]", data))


def _code_page(data: bytes) -> str:
    if re.search(_ONLY_IN_WINDOWS, data):
        return _WINDOWS
    if re.search(_LIKE_ISO, data):
        return _ISO
    if re.search(_LIKE_WINDOWS, data):
        return _WINDOWS
    # Ť and ť, which are « and » in Windows and then come in pairs.
    only_one = (b"\xab" in data) != (b"\xbb" in data)
    return _ISO if only_one and re.search(rb"\xab[A-Za-z]|[A-Za-z\xc0-\xfe]\xbb", data) else ""
