"""The description language (docs/description.md): parse it, check it, expand it."""
