"""Reads and writes the .xlsx package. It evaluates nothing."""
