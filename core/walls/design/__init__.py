"""Proposes the steel of a wall. The checks in `storey` and `height` stay the only judge of a proposal."""
