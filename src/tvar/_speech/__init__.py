"""Numbers, units and abbreviations in running text: into words, and back."""
