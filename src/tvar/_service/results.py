"""The shapes of answers. Offsets count Unicode code points."""

# Before Python 3.12, pydantic reads only these.
from typing_extensions import NotRequired, TypedDict


class Segments(TypedDict):
    base: str
    intersegment: str
    ending: str


class Reading(TypedDict):
    """`tag` and `segments` come when they are asked for. A guess has no segments."""

    form: str
    lemma: str
    pos: str
    feats: dict[str, str]
    guessed: bool
    tag: NotRequired[str]
    segments: NotRequired[Segments]


class Token(TypedDict):
    """`words` has one reading, or several for a contraction. Offsets count code points."""

    form: str
    start: int
    end: int
    words: list[Reading]


class Inflection(TypedDict):
    """`sure` is false if a part was guessed, two readings were close, or none fitted."""

    text: str
    sure: bool
    feats: dict[str, str]


class Finding(TypedDict):
    """Something misspelt. Offsets count code points."""

    start: int
    end: int
    text: str
    suggestions: list[str]


class Quantity(TypedDict):
    """`exact` loses nothing to floating point: 243, 2.5 or 1/3."""

    value: int | float
    exact: str


class Derivation(TypedDict):
    """One step of word formation."""

    base: str
    derived: str
    base_pos: str
    derived_pos: str
    formant: str
    meaning: str


class Entry(TypedDict):
    """A form is `marked` if it is not standard, and others in its table are."""

    form: str
    marked: bool


class Row(TypedDict):
    label: str
    cells: list[list[Entry]]


class Table(TypedDict):
    """`feats` set it apart from the word's other tables. A row has a cell for each heading."""

    feats: dict[str, str]
    headings: list[str]
    rows: list[Row]


class WordTables(TypedDict):
    """`feats` are those that all the forms have."""

    lemma: str
    pos: str
    feats: dict[str, str]
    guessed: bool
    tables: list[Table]


class Languages(TypedDict):
    languages: list[str]
    default: str


class Failure(TypedDict):
    """`item` is the index of the item at which the request failed."""

    error: str
    item: NotRequired[int]
