"""Edits a workbook's own XML, so that whatever is not changed on purpose is kept. It knows nothing of schedules."""
