"""Understands ETABS tables, whether read from a file or pasted into a sheet."""
