"""Puts words, names and noun phrases into another case or number."""
