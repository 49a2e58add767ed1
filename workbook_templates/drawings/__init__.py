"""Drawings and charts of members."""
