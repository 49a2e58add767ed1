"""The checks of one storey of a wall of legs, in both directions."""
