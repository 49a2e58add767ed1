"""Small tables for the schedule functions, and their results by heading."""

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


def by_heading(result):
    headings, *rows, _ = result
    return [{name.split(" (")[0]: cell for name, cell in zip(headings, row, strict=True)} for row in rows]


def notes(result):
    return result[-1][1]
