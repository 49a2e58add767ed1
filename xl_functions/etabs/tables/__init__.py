"""Finds ETABS's tables among rows of cells, and reads their columns."""
