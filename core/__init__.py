"""The engineering. Values are in consistent base units: N, mm and MPa, or lb, in. and psi."""

VERSION = "0.1.0"
