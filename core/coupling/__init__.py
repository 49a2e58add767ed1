"""Coupling beams and coupled walls."""
