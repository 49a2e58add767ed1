"""From a table of forces to the design forces on each member."""
