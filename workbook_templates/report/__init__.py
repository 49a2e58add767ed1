"""The calculation report and its drawings."""
