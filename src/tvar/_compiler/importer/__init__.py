"""Turns a Hunspell word list into stems, by a description's `.import` rules."""
