"""Cells in memory, which the package and the evaluator share."""
