from tvar._automaton.analysis import Analysis as Analysis
