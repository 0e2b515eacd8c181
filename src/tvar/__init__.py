"""Czech morphology compiled to a finite-state transducer.

>>> import tvar
>>> tvar.load("cs").lemmatize("psů")
'pes'
"""

from tvar._automaton.walk import Analysis
from tvar._errors import TvarError
from tvar._language import Language, load

__all__ = [
    "Analysis",
    "Language",
    "NumberReading",
    "TvarError",
    "count_noun",
    "load",
    "number_readings",
    "parse_number",
    "spell_number",
]
__version__ = "0.1.0"

# The modules that a first lookup needs do without typing, pathlib and re, whose import would take
# as long as all the rest.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._numbers.api import (
        NumberReading,
        count_noun,
        number_readings,
        parse_number,
        spell_number,
    )
else:

    def __getattr__(name: str) -> object:
        """Numbers are imported on first use, which keeps the start of other programs short."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from tvar._numbers import api

        return globals().setdefault(name, getattr(api, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
