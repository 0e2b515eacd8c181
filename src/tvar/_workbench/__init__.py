"""For those who extend the lexicon: their own words, and tools that find and study entries."""
