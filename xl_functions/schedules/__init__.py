"""Whole tables of members in one call."""
