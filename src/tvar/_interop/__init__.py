"""The tags, files and pipelines of other tools."""
