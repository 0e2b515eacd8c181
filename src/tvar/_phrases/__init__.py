"""Inflects, joins and conjugates phrases, by the `.phrases` rules of a description."""
