"""Calculates formulas and workbooks with no spreadsheet program."""
