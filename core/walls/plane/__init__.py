"""The parts of the check of a wall that bends one way, for any section and bars."""
