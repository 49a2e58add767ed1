"""Effective stiffness of members."""
