"""Modifiers for analysis programs, worked by hand from the tables: a shear rigidity of 0.4 Ec Ag is a modifier of 1."""

import pytest
from pytest import approx

from corewall.xl_functions import STIFFNESS_MODIFIERS, InputError


def column_of(table, column):
    return {row[0]: row[column] for row in table[1:]}


@pytest.mark.parametrize(
    ("component", "code", "area", "shear", "inertia"),
    [
        ("wall", "ACI", 1, 0.5, 0.35),
        ("column", "ACI", 1, 1, 0.5),
        ("coupling beam", "ACI", 1, 1, 0.21),
        ("diaphragm", "ACI", 0.25, 0.625, 0.25),
        ("wall", "ASCE41-23", 1, 0.375, 0.25),
        ("coupling beam", "ASCE41-23", 1, 0.5, 0.15),
        ("mat", "TBI-SLE", 0.8, 1, 0.8),
        ("wall", "ACI318-19-ELASTIC", 1, 1, 0.35),
        ("coupling beam", "CSA", 1, 0.45, 0.25),
        ("beam", "CSA", 1, 1, 0.4),
        ("beam", "EC8", 1, 0.5, 0.5),
        ("coupling beam", "NZS", 1, 1, 0.35),
    ],
)
def test_frames(component, code, area, shear, inertia):
    values = column_of(STIFFNESS_MODIFIERS(component, code, 0.3, 3, mu=3), 1)
    assert values == approx({"Area": area, "Shear area 2": shear, "Moment of inertia 3": inertia})


def test_a_wall_as_a_frame_bends_out_of_plane_about_its_weak_axis():
    values = column_of(STIFFNESS_MODIFIERS("wall out-of-plane", "ACI"), 1)
    assert values == {"Area": 1, "Shear area 3": 1, "Moment of inertia 2": 0.25}


@pytest.mark.parametrize(
    ("component", "code", "f11", "f22", "f12", "plate"),
    [
        ("wall", "ACI", 1, 0.35, 0.5, 0.25),
        ("coupling beam", "ACI", 0.21, 1, 1, 1),
        ("wall out-of-plane", "ACI", 1, 1, 1, 0.25),
        ("mat", "ACI", 0.5, 0.5, 1, 0.5),
        ("basement wall", "TBI-MCE", 1, 0.8, 0.5, 0.25),
        ("diaphragm", "TBI-MCE", 0.25, 0.25, 0.25, 1),
        ("wall cracked", "ASCE41-23", 1, 0.25, 0.375, 1),
        ("flat slab", "ACI318-19-ELASTIC", 1, 1, 1, 0.25),
        ("wall", "EC8", 1, 0.5, 0.5, 0.5),
    ],
)
def test_shells(component, code, f11, f22, f12, plate):
    values = column_of(STIFFNESS_MODIFIERS(component, code, None, 3, "shell"), 1)
    assert values == approx({"f11": f11, "f22": f22, "f12": f12, "m11": plate, "m22": plate, "m12": plate})


def test_remarks_say_what_the_number_does_not():
    def remark(name, *arguments, **named):
        return column_of(STIFFNESS_MODIFIERS(*arguments, **named), 2)[name]

    assert "axial stiffness too" in remark("f22", "wall", "ACI", element="shell")
    assert "held at 1" in remark("Shear area 2", "mat", "TBI-MCE")
    assert remark("Shear area 2", "mat", "ACI") == ""
    assert "gives no axial value" in remark("Area", "beam", "CSA")
    assert "Do not reduce" in remark("Shear area 2", "coupling beam", "PAULAY", span_ratio=3)


@pytest.mark.parametrize(
    ("component", "code", "element", "reason"),
    [
        ("column", "ACI", "shell", "not modelled with shells"),
        ("joint", "ASCE41-23", "frame", "clause of its own"),
        ("composite coupling beam", "TBI-MCE", "frame", "COUPLING_COMPOSITE"),
        ("mat", "CSA", "shell", "no row"),
    ],
)
def test_refusals(component, code, element, reason):
    with pytest.raises(InputError, match=reason):
        STIFFNESS_MODIFIERS(component, code, 0.2, 3, element)
