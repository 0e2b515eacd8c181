"""What a word and an address look like in running text, as regular expressions."""

from __future__ import annotations

import re

from tvar._io.letters import INVISIBLE

MARKS = "\u0300-\u036f"
ADDRESS = (
    r"""(?:[a-z]{2,10}://|www\.)[^\s<>"„“”]*[^\s<>"„“”.,;:!?)\]]"""
    r"|\w[\w.+-]{0,63}@\w[\w-]*(?:\.\w[\w-]*)+"
)


def word_pattern(joiners: str = "") -> str:
    """Letters and digits with their marks, and more of them after each of the joiners."""
    letters = rf"\w[\w{MARKS}{INVISIBLE}]*"
    return f"{letters}(?:[{re.escape(joiners)}]{letters})*" if joiners else letters
