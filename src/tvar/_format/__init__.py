"""What the compiler and the lookup agree on about compiled files (docs/fst-format.md)."""
