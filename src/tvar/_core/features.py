"""Universal Dependencies features as users see and type them."""

from __future__ import annotations

from collections.abc import Callable, ItemsView, Iterable, Iterator, Mapping
from functools import lru_cache
from operator import attrgetter

from tvar._io.errors import TvarError, unknown

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from tvar._automaton.analysis import Analysis
    from tvar._core.compiled import CompiledLanguage

NOUNS = ("NOUN", "PROPN")
# Only a lexicon can know it, so no guess or analogy carries it over.
NAME_TYPE = "NameType"
_NATIVE_RANGE = 1 << 64


class Features(Mapping[str, str]):
    """A read-only, hashable mapping whose `str()` is the FEATS column of CoNLL-U."""

    __slots__ = ("_origin", "_text", "_values")

    def __init__(
        self, pairs: Iterable[tuple[str, str]] = (), origin: CompiledLanguage | str | None = None
    ) -> None:
        """The pairs come in the alphabetical order of the column, as a transducer writes them."""
        self._values = dict(pairs)
        self._origin = origin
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

    def __reduce__(self) -> tuple[object, ...]:
        origin = origin_of(self)
        return Features, (tuple(self.items()), getattr(origin, "reference", origin))

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Features {self._text}>"


def origin_of(feats: Mapping[str, str]) -> CompiledLanguage | str | None:
    """The language that gave these features; after pickling, its reference."""
    return getattr(feats, "_origin", None)


# A reading's features as a plain dict, for loops in which the mapping's own methods are too slow.
values_of: Callable[[Analysis], dict[str, str]] = attrgetter("feats._values")


def is_standard(feats: Mapping[str, str]) -> bool:
    return "Style" not in feats and "Clitic" not in feats


class Tagset:
    """The parts of speech and features of one language, in the order that it declares them."""

    def __init__(self, symbols: Iterable[str], language: CompiledLanguage) -> None:
        self._language = language
        self.conventions = language.conventions
        self.parts_of_speech: list[str] = []
        self.values: dict[str, list[str]] = {}
        self._features: dict[tuple[str, ...], Features] = {}
        for symbol in symbols:
            name, is_feature, value = symbol.partition("=")
            if is_feature:
                self.values.setdefault(name, []).append(value)
            else:
                self.parts_of_speech.append(name)

    def check_pos(self, pos: str | None) -> None:
        if pos is not None and pos not in self.parts_of_speech:
            raise TvarError(unknown("part of speech", pos, self.parts_of_speech))

    def parse(
        self, feats: str | Mapping[str, str] | None, more: Mapping[str, list[str]] | None = None
    ) -> dict[str, str]:
        """Read `Case=Gen|Number=Plur` or a mapping, and check it. `more` are further features."""
        values = {**self.values, **more} if more else self.values
        wanted: dict[str, str] = {}
        for name, value in _pairs(feats):
            if name not in values:
                raise TvarError(unknown("feature", name, sorted(values)))
            if value not in values[name]:
                raise TvarError(unknown(f"value of {name}", value, values[name]))
            if wanted.setdefault(name, value) != value:
                raise TvarError(f"{name} is given twice, as {wanted[name]} and as {value}")
        return wanted

    def features(self, symbols: tuple[str, ...]) -> Features:
        """One object for each set, so that its identity can serve as a key."""
        if symbols not in self._features:
            new = Features(map(_pair, symbols), self._language)
            self._features.setdefault(symbols, new)
        return self._features[symbols]

    def without_name_type(self, feats: Features) -> Features:
        if NAME_TYPE not in feats:
            return feats
        return self.features(tuple("=".join(x) for x in feats.items() if x[0] != NAME_TYPE))

    def symbol_facts(self, symbols: list[str]) -> list[tuple[int, int, bool]]:
        """A `SymbolFacts` of the index for each. It has 64 bits, so too many features do not count.

        Ranks add up to order tags as a grammar book would, in which a missing feature is first.
        """
        ranks: dict[str, int] = {}
        unit = _NATIVE_RANGE
        for name, values in self.values.items():
            unit //= len(values) + 1
            ranks |= {f"{name}={value}": unit * i for i, value in enumerate(values, 1)}
        bits = {name: (1 << i) % _NATIVE_RANGE for i, name in enumerate(self.values)}
        for pos in self.parts_of_speech:
            bits[pos] = sum(bits.get(name, 0) for name in set(self.conventions.inherent(pos)))
        names = (symbol.partition("=")[0] for symbol in symbols)
        return [
            (ranks.get(symbol, 0), bits.get(name, 0), name == "Clitic")
            for symbol, name in zip(symbols, names, strict=True)
        ]


@lru_cache(1024)
def _pair(symbol: str) -> tuple[str, str]:
    return symbol.partition("=")[::2]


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
