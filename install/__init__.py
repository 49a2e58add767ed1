"""Builds, installs and checks the add-ins."""
