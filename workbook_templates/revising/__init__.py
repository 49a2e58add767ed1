"""Jobs that write a revised copy of a user's workbook: `refreshing.refresh`, `accepting.accept`, `adding.add_rows`."""
