from typing import final

from tvar._automaton.analysis import Analysis
from tvar._core.morphology import Morphology
from tvar._grammar.phrase_model import PhraseRules
from tvar._phrases.forms import FormChooser
from tvar._phrases.matching import Matcher

@final
class PlainPhrases:
    def __init__(
        self,
        morphology: Morphology,
        rules: PhraseRules,
        matcher: Matcher,
        chooser: FormChooser,
        margin: float,
    ) -> None: ...
    def inflected(self, text: str) -> tuple[str, bool, Analysis] | None: ...
