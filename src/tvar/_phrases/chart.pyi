from collections.abc import Mapping
from typing import TypeAlias, final

from tvar._phrases.matching import Matcher
from tvar._phrases.readings import Agreement, Option

Members: TypeAlias = tuple[tuple[int, Option], ...]

@final
class Parse:
    cost: float
    agreement: Agreement
    members: Members
    others: tuple[tuple[Agreement, Members], ...]
    is_unsure: bool
    changes_gender: bool

@final
class Parser:
    def __init__(self, matcher: Matcher, rule: str, asked: Mapping[str, str]) -> None: ...
    def parses(self, words: list[str], case: str | None) -> list[Parse]: ...
