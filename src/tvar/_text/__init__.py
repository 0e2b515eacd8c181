"""Running text: tokens and sentences, the tagger, spelling and diacritics."""
