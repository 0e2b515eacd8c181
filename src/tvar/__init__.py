"""Czech morphology compiled to a finite-state transducer.

>>> import tvar
>>> tvar.load("cs").lemmatize("psů")
'pes'
"""

from tvar._automaton.walk import Analysis
from tvar._errors import TvarError
from tvar._language import Language, load

__all__ = ["Analysis", "Language", "TvarError", "load"]
__version__ = "0.1.0"
