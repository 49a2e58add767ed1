"""What a text model adds to an export: the members as they are drawn. `join` is the way in."""
