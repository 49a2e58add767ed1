"""Special structural walls."""
