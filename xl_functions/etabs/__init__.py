"""Everything about ETABS. Only `files` touches the disk."""
