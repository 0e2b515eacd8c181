"""A compiled language as one unit: features, analysis, generation, guesses, a user's words."""
