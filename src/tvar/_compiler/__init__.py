"""Compiles a description into transducers. Only `transducers` imports pynini."""
