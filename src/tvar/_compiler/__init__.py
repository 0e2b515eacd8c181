"""Compiles a description into transducers. Only `transducers` and `layout` use pynini."""
