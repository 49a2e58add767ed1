"""A wall over its height: its critical sections, and what they decide for each storey."""
