"""Decides which rows of a force table are design forces, and which of those are only magnitudes."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from corewall.core.errors import InputError
from corewall.xl_functions.arguments.typed_text import name_key
from corewall.xl_functions.cells import is_blank, quote
from corewall.xl_functions.etabs.member_forces.case_names import CaseNames
from corewall.xl_functions.etabs.member_forces.reading import COMPONENTS, MAX, MIN, MODE
from corewall.xl_functions.etabs.member_forces.signs import (
    REMEDY,
    REVERSED_SIGN,
    is_gravity,
    looks_reversed,
    shown_reversed,
)
from corewall.xl_functions.etabs.tables.labels import counted, label, label_key, listed, natural_order
from corewall.xl_functions.etabs.tables.layouts import Member
from corewall.xl_functions.etabs.tables.table import Flags, mapped

_UNKNOWN, _COMBINATION, _MODAL, _SPECTRUM, _LOAD_CASE = range(5)
# A type that matches none of these is unknown, and its rows are taken. LinModHist is a time history, not modes.
_CASE_TYPES = {
    _COMBINATION: re.compile(r"(load)?comb.*"),
    _LOAD_CASE: re.compile(r".*(static|hist|staged|moving|steady|psd).*"),
    _SPECTRUM: re.compile(r".*spec.*"),
    _MODAL: re.compile(r".*(modal|eigen|ritz|buckl).*"),
}
_MODAL_NAME = re.compile(r"(modal|mode|eigen|ritz)+\d*")
_ROWS_TO_JUDGE_SIGNS = 8  # fewer may all be positive by chance


@dataclass(frozen=True)
class Selection:
    taken: Flags
    spectrum: Flags
    notes: list[str]
    cautions: list[str]
    sign_reversed: bool


class _Kinds(NamedTuple):
    """Of each row."""

    types: np.typing.NDArray[np.int_]
    spectrum: Flags
    signed: Flags


def _case_type(text: str) -> int:
    return next((kind for kind, pattern in _CASE_TYPES.items() if pattern.fullmatch(name_key(text))), _UNKNOWN)


def _case_types(forces: pd.DataFrame) -> np.typing.NDArray[np.int_]:
    types = mapped(forces["case_type"], _case_type, int)
    step_type = forces["step_type"].to_numpy()
    named_modal = mapped(forces["case"], lambda name: bool(_MODAL_NAME.fullmatch(name_key(name))), bool)
    types[(step_type == MODE) | ((types == _UNKNOWN) & (step_type == "") & named_modal)] = _MODAL
    return types


def _anywhere_in_case(forces: pd.DataFrame, flags: Flags) -> Flags:
    case = forces["case_id"].to_numpy()
    return np.isin(case, case[flags])


def _looks_like_spectrum(forces: pd.DataFrame) -> Flags:
    """Cases with no Min row and no negative value anywhere: magnitudes, though no Case Type says so."""
    step_type, case = forces["step_type"].to_numpy(), forces["case_id"].to_numpy()
    signed = _anywhere_in_case(forces, (forces[list(COMPONENTS)].to_numpy() < 0).any(axis=1) | (step_type == MIN))
    many = np.bincount(case)[case] >= _ROWS_TO_JUDGE_SIGNS
    unmarked = (step_type == "") & many & _anywhere_in_case(forces, forces["P"].to_numpy() > 0)
    unmarked &= ~mapped(forces["case"], is_gravity, bool)
    spectrum: Flags = ~signed & ((step_type == MAX) | unmarked)
    return spectrum


def spectrum_rows(forces: pd.DataFrame) -> Flags:
    return _kinds(forces).spectrum


def signed_rows(forces: pd.DataFrame) -> Flags:
    return _kinds(forces).signed


def _kinds(forces: pd.DataFrame) -> _Kinds:
    types = _case_types(forces)
    spectrum, unknown = types == _SPECTRUM, types == _UNKNOWN
    if unknown.any():
        spectrum |= unknown & _looks_like_spectrum(forces)
    return _Kinds(types, spectrum, ~spectrum & (types != _MODAL))


def is_sign_reversed(forces: pd.DataFrame) -> bool:
    """Of pier forces. Every case is evidence, whether it is taken or not."""
    return _is_sign_reversed(forces, _kinds(forces))


def _is_sign_reversed(forces: pd.DataFrame, kinds: _Kinds) -> bool:
    forces = forces if kinds.signed.all() else forces[kinds.signed]
    if looks_reversed(forces, kinds.types[kinds.signed] == _LOAD_CASE):
        return True
    if forces["source"].nunique() > 1:
        for source, part in forces.groupby("source"):
            if shown_reversed(part):
                raise InputError(f"in {source} {REVERSED_SIGN}. {REMEDY}")
    return False


def resolve_cases(typed: Iterable[object], frames: Sequence[pd.DataFrame]) -> list[str]:
    """The tables' own names for the cases typed. An entry is one name or a list, as `CaseNames` reads it."""
    entries = [entry for entry in ([typed] if isinstance(typed, str) else typed) if not is_blank(entry)]
    if not entries:
        return []
    design: set[str] = set()
    modal: set[str] = set()
    for forces in frames:
        is_modal = _case_types(forces) == _MODAL
        design.update(forces["case"][~is_modal].unique())
        modal.update(map(label_key, forces["case"][is_modal].unique()))
    names, chosen = CaseNames(design), []
    for entry in entries:
        for item, found in names.read(entry if isinstance(entry, str) else label(entry) or quote(entry)):
            if not found and label_key(item) in modal - {""}:
                raise InputError(f"the case {quote(item)} is modal: mode shapes are not design forces")
            if not found:
                known = listed(sorted(design - {""}), most=12) or "none"
                raise InputError(f"there is no case {quote(item)} in the forces. Their cases are {known}")
            chosen += found
    return list(dict.fromkeys(chosen))


def select_rows(forces: pd.DataFrame, member: Member, cases: Sequence[str]) -> Selection:
    """`cases` are names from `resolve_cases`. With none, the combinations are taken."""
    kinds, names = _kinds(forces), forces["case"].to_numpy()
    types, spectrum = kinds.types, kinds.spectrum
    modal, unknown, named = types == _MODAL, types == _UNKNOWN, names != ""
    notes: list[str] = []
    cautions: list[str] = []

    def say(to: list[str], rows: Flags, message: str) -> None:
        rows = rows & named
        if rows.any():
            found = {
                "rows": counted(int(rows.sum()), "row"),
                "cases": listed(sorted(set(names[rows]), key=natural_order)),
            }
            to.append(f"{member} Forces: {message.format_map(found)}")

    if cases:
        keys = set(map(label_key, cases))
        taken = ~modal & mapped(names, lambda name: label_key(name) in keys, bool)
        say(notes, ~modal & ~taken, "left out {rows} of cases that were not chosen ({cases}).")
    elif (types == _COMBINATION).any():
        taken = (types == _COMBINATION) | unknown
        say(notes, ~modal & ~taken, "left out {rows} of load cases, which are not combinations ({cases}).")
    else:
        taken = ~modal
        say(cautions, taken & ~unknown, "there are no combinations, so load cases are taken, unfactored ({cases}).")
    if not cases:
        message = "no Case Type tells combinations from load cases, so all are taken as they stand ({cases})."
        say(cautions, taken & unknown, f"{message} Choose the factored combinations.")
    say(notes, modal, "left out {rows} of mode shapes, which are not design forces ({cases}).")
    say(
        notes, taken & spectrum & unknown, "read as response spectra, having no Min row and no negative value: {cases}."
    )
    say(cautions, taken & spectrum, "spectrum cases are taken as plus and minus, with no gravity load ({cases}).")
    extreme = forces["step_type"].isin((MAX, MIN)).to_numpy()
    message = "Max and Min do not act together, so each extreme of P is taken with each extreme of M and the largest V"
    say(notes, taken & extreme & ~spectrum, message + " ({cases}).")

    sign_reversed = member == "Pier" and _is_sign_reversed(forces, kinds)
    if sign_reversed:
        cautions.insert(0, f"Pier Forces: {REVERSED_SIGN}, so no wall can pass. {REMEDY}.")
    # A row whose case cannot be read may belong to one that is taken.
    return Selection(taken | (~modal & ~named), spectrum, notes, cautions, sign_reversed)
