"""Schedules: template builders, ETABS import, reports and drawings."""
