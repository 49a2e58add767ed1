import pytest

from corewall.core.errors import InputError
from corewall.core.office import Office
from corewall.core.units import MKS, SI
from corewall.xl_functions.arguments.common import OFFICE_FIELDS, office_from
from corewall.xl_functions.arguments.ranges import read_fields


def test_the_office_is_read_as_typed():
    cells = {"bar_sizes": "D25; d10, D16,D10,", "spacing_step": 5, "most_steel": "2%", "marks": 4}
    office = office_from(read_fields(OFFICE_FIELDS, cells, MKS))
    assert [bar.name for bar in office.bar_sizes] == ["D10", "D16", "D25"]
    assert office == Office(office.bar_sizes, 50, 0.02, 1, 4)
    assert office_from(read_fields(OFFICE_FIELDS, {}, SI)) == Office()


@pytest.mark.parametrize(
    ("name", "cell", "reason"),
    [
        ("bar_sizes", "10, 12", '"10", which is not one bar size'),
        ("bar_sizes", "D10, 4-D12", '"4-D12", which is not one bar size'),
        ("bar_sizes", ",", "names no bar"),
        ("most_steel", 2, "looks like a percentage"),
        ("target_ratio", 1.1, "out of range"),
        ("marks", 2.5, "a whole number"),
    ],
)
def test_bad_settings_are_refused(name, cell, reason):
    with pytest.raises(InputError, match=reason):
        read_fields(OFFICE_FIELDS, {name: cell}, SI)
