"""Evaluates formulas. It knows nothing of files."""
