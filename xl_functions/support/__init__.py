"""What long jobs on files need: safe writing, limits on a workbook, and progress."""
