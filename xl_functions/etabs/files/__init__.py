"""Reads ETABS exports from files."""
