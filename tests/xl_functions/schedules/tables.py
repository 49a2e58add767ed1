"""Small tables for the schedule functions, and their results by heading."""

import pytest

FORCE_HEADINGS = ["Output Case", "Case Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]


def table(*members):
    headings = list(dict.fromkeys(name for member in members for name in member))
    return [headings, *([member.get(name) for name in headings] for member in members)]


def force_table(member, *rows, case_type="Combination"):
    """Each row is storey, name, case, location, P (negative in compression, as ETABS has it), V and M, in kN and m."""
    return [
        [f"TABLE:  {member} Forces", *[None] * 10],
        ["Story", member, *FORCE_HEADINGS],
        [*[None] * 5, "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"],
        *([storey, name, case, case_type, end, P, V, 0, 0, 0, M] for storey, name, case, end, P, V, M in rows),
    ]


def pier_forces(*rows):
    """Each row is storey, pier, case, location, then P (compression positive), V2, V3, T, M2 and M3, in kN and m."""
    body = ([*row[:3], "Combination", row[3], -row[4], *row[5:]] for row in rows)
    return [*force_table("Pier"), *body]


def by_heading(result):
    headings, *rows, _ = result
    return [{name.split(" (")[0]: cell for name, cell in zip(headings, row, strict=True)} for row in rows]


def notes(result):
    return result[-1][1]


def close_to(row, rel):
    """Its numbers within `rel`, and its text exactly."""
    return {name: cell if isinstance(cell, str) else pytest.approx(cell, rel=rel) for name, cell in row.items()}
