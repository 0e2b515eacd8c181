"""Word formation at run time: the links between words, and drawings of their families."""
