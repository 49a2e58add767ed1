"""The `corewall` command: argument parsing and printing only."""
