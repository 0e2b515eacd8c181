"""Decodes a stream of text as it arrives, and works out its encoding on the way."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Callable, Iterator

from tvar._io.code_pages import CodePages, Doubt
from tvar._io.errors import Location, TvarError, warn
from tvar._io.limits import LONGEST_WORD

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._io.page_choice import Choice

_CHUNK_BYTES = 1 << 16
_HOLDS_A_CR = 1
# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# The patterns are compiled only for input that needs them.
_CONTROL = rb"[\x00-\x08\x0e-\x19\x1c-\x1f]"
# Two accented letters of a code page can make a letter of a far script, glued to a Latin word.
_FAR = "[\u0600-\u1cff\u3040-\ud7ff]"
_ACCIDENT = f"(?<=[A-Za-z]){_FAR}|{_FAR}(?=[A-Za-z])"


def decoded_chunks(
    stream: io.BufferedIOBase,
    name: str,
    pages: CodePages,
    encoding: str | None = None,
    remedy: str = "save the file as UTF-8",
    on_presuming: Callable[[str], object] = warn,
    keep_line_ends: bool = False,
) -> Iterator[str]:
    """Pieces of text, with every line end as LF unless they are to be kept.

    A byte-order mark decides the encoding; without one it is `encoding`, or else detected.
    """
    reader = _Reader(stream, encoding, pages)
    newlines = io.IncrementalNewlineDecoder(None, translate=not keep_line_ends)
    line = 1
    while True:
        try:
            text, at_end = reader.read()
        except Doubt as error:
            problem, lines_before = error.args
            raise Location(name, line + lines_before).error(f"{problem}; {remedy}") from None
        if page := reader.take_presumed():
            on_presuming(f"{name} is read as {page}, which its words do not confirm; {remedy}")
        if "\r" in text or newlines.getstate()[1] & _HOLDS_A_CR:  # else it would only take time
            text = newlines.decode(text, final=at_end)
        if "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            raise Location(name, line).error("a NUL byte: this is binary data, not text")
        line += text.count("\n")
        yield text
        if at_end:
            return


class _Reader:
    """Text that two encodings spell alike is passed on before the choice between them is made."""

    def __init__(self, stream: io.BufferedIOBase, encoding: str | None, pages: CodePages) -> None:
        self._stream = stream
        self._named = encoding
        self._pages = pages
        self._codec = ""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._choice: Choice | None = None
        self._is_first = True
        if encoding is not None:
            try:
                "".encode(encoding)  # also refuses codecs that are not for text
            except (LookupError, ValueError):
                raise TvarError(f"unknown encoding {encoding!r}") from None

    def read(self) -> tuple[str, bool]:
        data = self._stream.read1(_CHUNK_BYTES)
        if self._decoder is None and self._choice is None:
            data = self._detect(data)
        if self._choice is not None:
            return self._from_code_page(data, self._choice), not data
        if self._decoder is None:
            return data.decode("ascii"), not data
        try:
            return self._decoder.decode(data, final=not data), not data
        except UnicodeError as error:
            lines = data[: getattr(error, "start", 0)].count(b"\n")
            raise Doubt(f"not valid {self._codec.removesuffix('-sig').upper()}", lines) from None

    def take_presumed(self) -> str:
        """The code page that the last piece was read in without proof, if it was."""
        if self._choice is None:
            return ""
        page, self._choice.presumed = self._choice.presumed, ""
        return page

    def _detect(self, data: bytes) -> bytes:
        """Settle the encoding if this chunk shows it, reading further where that takes more."""
        if self._is_first:
            self._is_first = False
            if 0 < len(data) < len(codecs.BOM_UTF32_LE) and not data.endswith(b"\n"):
                data += self._stream.read1(_CHUNK_BYTES)
            marked = (codec for mark, codec in _BYTE_ORDER_MARKS.items() if data.startswith(mark))
            self._codec = next(marked, "") or self._named or _wide_codec(data)
        if not (self._codec or data.isascii()):
            if data[-1] > 0x7F:
                data += self._stream.read1(_CHUNK_BYTES)
            if _is_utf_8(data) and not self._is_accident(data):
                self._codec = "utf-8"
            elif re.search(_CONTROL, data):
                raise Doubt("this is binary data, or text in an unknown encoding", 0)
            else:
                self._choice = _new_choice(self._pages)
        if self._codec:
            self._decoder = codecs.getincrementaldecoder(self._codec)()
        return data

    def _is_accident(self, data: bytes) -> bool:
        """Whether valid UTF-8 is rather words in a code page."""
        first = data.lstrip(bytes(range(0x80)))[:4].decode("utf-8", "ignore")[:1]
        if first < "\u0600" or not re.sub(_ACCIDENT, "", data.decode("utf-8", "ignore")).isascii():
            return False
        try:
            _new_choice(self._pages).decode(data)
        except Doubt:
            return False
        return True

    def _from_code_page(self, data: bytes, choice: Choice) -> str:
        if data[-1:].isalpha() or not data[-1:].isascii():
            data += self._stream.readline(LONGEST_WORD)  # a word cut in two would be unknown
        try:
            return choice.decode(data)
        except Doubt:
            data += self._stream.read(_CHUNK_BYTES)
        try:
            return choice.decode(data)
        except Doubt:
            if not self._pages.is_stored:
                raise
        return choice.presume(data)


def _new_choice(pages: CodePages) -> Choice:
    """Most input is Unicode, and need not wait for this import."""
    from tvar._io.page_choice import Choice

    return Choice(pages)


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
        valid = len(re.findall("[^\0-\x7f\udc80-\udcff]", re.sub(_ACCIDENT, "", text)))
        return valid >= len(re.findall("[\udc80-\udcff]", text))
    return not (text.isascii() and cut_short)
