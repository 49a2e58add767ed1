"""Beams that pass every check, for tests to change one thing at a time."""

from collections import namedtuple

from corewall.xl_functions import COUPLING_CHECK

KGF_CM2, TONF = 0.0980665, 9.80665  # in MPa and kN
EDITIONS = ("ACI318-19", "ACI318-25")

# f'c is a square, so that the arithmetic can be followed: its root is 70 in psi and 6 in MPa.
MATERIALS = {"US": {"fc": 4900, "fy": 60_000}, "SI": {"fc": 36, "fy": 420}}
BEAMS = {
    ("section", "US"): (
        {"ln": 72, "h": 48, "bw": 20, "Vu": 250},
        {
            "bars": "6-#9",
            "layers": 2,
            "hoop": "#5",
            "s": 4,
            "legs_vertical": 4,
            "legs_horizontal": 7,
            "perimeter_bar": "#5",
            "y": 6,
        },
    ),
    ("section", "SI"): (
        {"ln": 1800, "h": 1200, "bw": 500, "Vu": 1100},
        {
            "bars": "6-D28",
            "layers": 2,
            "hoop": "D16",
            "s": 100,
            "legs_vertical": 4,
            "legs_horizontal": 7,
            "perimeter_bar": "D16",
            "y": 150,
        },
    ),
    ("groups", "US"): (
        {"ln": 72, "h": 48, "bw": 24, "Vu": 250},
        {
            "bars": "8-#9",
            "layers": 2,
            "hoop": "#5",
            "s": 4,
            "legs_vertical": 4,
            "perimeter_bar": "#5",
            "perimeter_spacing": 12,
        }
        | {"confinement": "groups", "group_width": 16, "group_depth": 8},
    ),
    ("groups", "SI"): (
        {"ln": 1800, "h": 1200, "bw": 600, "Vu": 1100},
        {
            "bars": "8-D28",
            "layers": 2,
            "hoop": "D16",
            "s": 100,
            "legs_vertical": 4,
            "perimeter_bar": "D16",
            "perimeter_spacing": 300,
        }
        | {"confinement": "groups", "group_width": 400, "group_depth": 200},
    ),
    ("conventional", "US"): (  # d = 27.5
        {"ln": 90, "h": 30, "bw": 18, "Vu": 80},
        {"layout": "conventional", "bars": "4-#8", "layers": 1, "hoop": "#4", "s": 5, "legs_vertical": 4},
    ),
    ("conventional", "SI"): (  # d = 688
        {"ln": 2250, "h": 750, "bw": 450, "Vu": 300},
        {"layout": "conventional", "bars": "6-D20", "layers": 1, "hoop": "D12", "s": 100, "legs_vertical": 4},
    ),
}
_NOT_OF_THE_CAGE = {"ln", "h", "bw", "Vu", "fc", "fy", "fyt", "code", "Mu", "wu", "lam", "Pu", "steel", "fye", "fce"}


class Row(namedtuple("Row", "demand capacity unit ratio status clause governing combination evidence")):
    """Of COUPLING_CHECK. For a minimum, the demand is what is required."""

    @property
    def figures(self):
        return self.demand, self.capacity


def by_name(table):
    return {name: Row(*rest) for name, *rest in table[1:]}


def values_of(table):
    return [row[1] for row in table[1:]]


def arguments(kind, units, **changes):
    beam, cage = BEAMS[kind, units]
    cage = cage | {name: value for name, value in changes.items() if name not in _NOT_OF_THE_CAGE}
    beam = beam | MATERIALS[units] | {name: value for name, value in changes.items() if name in _NOT_OF_THE_CAGE}
    return beam | {"units": units, "cage": [[name, value] for name, value in cage.items() if value is not None]}


def check(kind, units="US", **changes):
    return by_name(COUPLING_CHECK(**arguments(kind, units, **changes)))
