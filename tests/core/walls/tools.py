"""What the wall tests share: ways to read result tables, and values on either side of a threshold."""

from typing import NamedTuple

import pytest

from corewall.xl_functions import InputError

UNDER, OVER = 1 - 1e-4, 1 + 1e-4
EDITIONS = ("ACI318-19", "ACI318-25")

# SI values times these are MKS values.
CM, CM2, KGF_CM2, TONF = 0.1, 0.01, 100 / 9.80665, 1 / 9.80665


def exactly(value):
    return pytest.approx(value, rel=1e-9, abs=1e-12)


def within(value, percent):
    return pytest.approx(value, rel=percent / 100)


def refused(reason):
    return pytest.raises(InputError, match=reason)


class Row(NamedTuple):
    demand: float
    capacity: float
    unit: str
    ratio: float
    status: str
    clause: str
    governing: str
    case: str
    evidence: str

    @property
    def figures(self):
        return self.demand, self.capacity


def checks(table):
    found = {name: Row(*rest) for name, *rest in table[1:]}
    assert len(found) == len(table) - 1, "two checks have one name"
    return found


def values(table):
    return {row[0]: row[1] for row in table[1:]}


def fields(named):
    return [[name, value] for name, value in named.items() if value is not None]


def load_table(*combinations):
    headings = list(dict.fromkeys(name for combination in combinations for name in combination))
    return [headings, *([combination.get(name, "") for name in headings] for combination in combinations)]
