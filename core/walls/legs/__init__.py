"""A pier as a set of legs: its plan, its bars, and how the legs share shear."""
