"""Lookup in a compiled transducer: `reader` opens the file, the native `walk` follows its arcs."""
