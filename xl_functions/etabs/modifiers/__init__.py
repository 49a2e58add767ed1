"""Sets stiffness modifiers in a text model: bytes in, bytes out."""
