"""Kinds of argument, typed text, plausible ranges, and the arguments that each family shares."""

from corewall.xl_functions.arguments.kinds import (
    Argument,
    BarGroup,
    BarSize,
    BarSizes,
    Choice,
    Flag,
    Number,
    Text,
    names,
)

__all__ = ["Argument", "BarGroup", "BarSize", "BarSizes", "Choice", "Flag", "Number", "Text", "names"]
