"""What an export says of the building: its storeys, piers and spandrels."""
