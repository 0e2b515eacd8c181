"""Morphology compiled to a finite-state transducer.

>>> import tvar
>>> tvar.load("cs").lemmatize("psů")
'pes'
"""

import sys

from tvar._automaton.analysis import Analysis
from tvar._core.locating import languages
from tvar._io.errors import TvarError
from tvar._language import Language, load

__all__ = [
    "Analysis",
    "Derivation",
    "Finding",
    "Inflection",
    "Language",
    "NumberReading",
    "Replacement",
    "Token",
    "TvarError",
    "count_noun",
    "languages",
    "load",
    "number_readings",
    "parse_number",
    "spell_number",
]
__version__ = "0.2.0"

# Readings that version 0.1 pickled look for their features here.
sys.modules["tvar._features"] = sys.modules["tvar._core.features"]

# The modules that a first lookup needs do without typing, pathlib and re, whose import would take
# as long as all the rest.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._derivation.links import Derivation
    from tvar._numbers.api import (
        NumberReading,
        count_noun,
        number_readings,
        parse_number,
        spell_number,
    )
    from tvar._phrases.inflector import Inflection
    from tvar._speech.replacements import Replacement
    from tvar._text.proofreading import Finding
    from tvar._text.tokens import Token
else:
    _HOMES = {
        "Derivation": "_derivation.links",
        "Finding": "_text.proofreading",
        "Inflection": "_phrases.inflector",
        "Replacement": "_speech.replacements",
        "Token": "_text.tokens",
    }

    def __getattr__(name: str) -> object:
        """The other names are imported on first use, which keeps the start short."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = __import__(f"tvar.{_HOMES.get(name, '_numbers.api')}", fromlist=[name])
        return globals().setdefault(name, getattr(home, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
