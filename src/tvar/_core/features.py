"""Universal Dependencies features as users see and type them."""

from __future__ import annotations

from collections.abc import ItemsView, Iterable, Iterator, Mapping

from tvar._io.errors import TvarError, unknown

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NOUNS = ("NOUN", "PROPN")
AGREEMENT = ("Gender", "Animacy", "Number", "Case")


class Features(Mapping[str, str]):
    """A read-only, hashable mapping whose `str()` is the FEATS column of CoNLL-U."""

    __slots__ = ("_text", "_values")

    def __init__(self, pairs: Iterable[tuple[str, str]] = ()) -> None:
        """The pairs come in the alphabetical order of the column, as a transducer writes them."""
        self._values = dict(pairs)
        self._text = "|".join(map("=".join, self._values.items())) or "_"

    def __getitem__(self, name: str) -> str:
        return self._values[name]

    def __contains__(self, name: object) -> bool:
        return name in self._values

    def items(self) -> ItemsView[str, str]:
        return self._values.items()

    def get(self, name: str, default: Any = None, /) -> Any:
        return self._values.get(name, default)

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Features):
            return self._text == other._text
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._text)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Features {self._text}>"


class Tagset:
    """The parts of speech and features of one language, in the order that it declares them."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self.parts_of_speech: list[str] = []
        self.values: dict[str, list[str]] = {}
        self._words: dict[tuple[str, ...], int] = {}
        for symbol in symbols:
            name, is_feature, value = symbol.partition("=")
            if is_feature:
                self.values.setdefault(name, []).append(value)
            else:
                self.parts_of_speech.append(name)
        self._weights: dict[tuple[str, str], int] = {}
        unit = 1
        for name, values in reversed(self.values.items()):
            self._weights |= {(name, value): unit * i for i, value in enumerate(values, 1)}
            unit *= len(values) + 1
        # The lookup keeps a rank in 64 bits, so with very many features the last do not count.
        self._excess_bits = max(0, unit.bit_length() - 64)

    def check_pos(self, pos: str | None) -> None:
        if pos is not None and pos not in self.parts_of_speech:
            raise TvarError(unknown("part of speech", pos, self.parts_of_speech))

    def parse(self, feats: str | Mapping[str, str] | None) -> dict[str, str]:
        """Read `Case=Gen|Number=Plur` or a mapping, and check it against the language."""
        wanted: dict[str, str] = {}
        for name, value in _pairs(feats):
            if name not in self.values:
                raise TvarError(unknown("feature", name, sorted(self.values)))
            if value not in self.values[name]:
                raise TvarError(unknown(f"value of {name}", value, self.values[name]))
            if wanted.setdefault(name, value) != value:
                raise TvarError(f"{name} is given twice, as {wanted[name]} and as {value}")
        return wanted

    def describe(self, pos: str, symbols: list[str]) -> tuple[Features, int, int]:
        """A tag's features, a number for its kind of word, and its `rank`."""
        feats = Features(symbol.partition("=")[::2] for symbol in symbols)
        word = self._words.setdefault(word_identity(pos, feats), len(self._words))
        return feats, word, self.rank(feats)

    def rank(self, feats: Features) -> int:
        """Orders tags as a grammar book would; a missing feature sorts first."""
        return sum(map(self._weights.__getitem__, feats.items())) >> self._excess_bits


def _pairs(feats: object) -> Iterator[tuple[str, str]]:
    if isinstance(feats, Mapping):
        yield from ((str(name), str(value)) for name, value in feats.items())
    elif isinstance(feats, str):
        for item in feats.replace("|", " ").split():
            name, has_value, value = item.partition("=")
            if has_value:
                yield name, value
            elif item != "_":
                raise TvarError(f"{item!r} is not a feature; write Name=Value, as in Case=Gen")
    elif feats is not None:
        raise TvarError(f"features must be a string or a mapping, not {type(feats).__name__}")


def word_identity(pos: str, feats: Mapping[str, str]) -> tuple[str, ...]:
    """What tells apart two words with one lemma: the part of speech, and a noun's gender."""
    if pos in NOUNS:
        return pos, feats.get("Gender", ""), feats.get("Animacy", "")
    return (pos,)
