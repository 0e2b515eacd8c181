"""Text in and out: decoding, letters, writing files, errors and limits."""
