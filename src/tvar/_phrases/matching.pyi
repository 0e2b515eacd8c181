from typing import final

from tvar._grammar.phrase_model import PhraseRules
from tvar._phrases.options import Options
from tvar._phrases.readings import Option

@final
class Word:
    text: str
    options: list[Option]

@final
class Matcher:
    def __init__(self, rules: PhraseRules, options: Options) -> None: ...
    def word(self, text: str) -> Word: ...
