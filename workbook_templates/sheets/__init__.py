"""The sheets, and parts of sheets, that templates are built from."""
