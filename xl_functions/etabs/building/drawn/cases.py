"""Which of the cases have no earthquake in them."""

from collections.abc import Sequence

from corewall.core.errors import InputError
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.member_forces.case_names import CaseNames, split_extreme
from corewall.xl_functions.etabs.tables.labels import label_key, listed, natural_order
from corewall.xl_functions.etabs.tables.layouts import Member
from corewall.xl_functions.etabs.text_model import TextModel


def cases_in(model: TextModel, typed: Sequence[str]) -> list[str]:
    """For a model that has no forces yet."""
    known, chosen = [*model.combinations, *model.load_cases], []
    for item, found in CaseNames(known).read("\n".join(typed)):
        if not found:
            raise InputError(f"there is no case {quote(item)} in the model. Its cases are {listed(known, most=12)}")
        chosen += found
    return list(dict.fromkeys(chosen))


def non_seismic_cases(model: TextModel, taken: Sequence[str], member: Member, notes: list[str]) -> list[str]:
    """A case in doubt is left as seismic, since listing it would take away its amplification."""
    own = {label_key(name): name for name in (*model.load_cases, *model.combinations)}
    # An earthquake may be entered with the type Other. Unlike a gravity load of that type, it is also applied reversed.
    suspects = {
        case
        for combination in model.combinations.values()
        for case, factor in (combination.non_seismic_factors or {}).items()
        if factor < 0 and model.load_cases[case].has_other_loads
    }
    calm, doubtful, absent, service = [], [], [], []
    for case in sorted(taken, key=natural_order):
        name = own.get(label_key(case)) or own.get(label_key(split_extreme(case)[0]))
        if name is None:
            absent.append(case)
            continue
        seismic, combination = model.is_seismic(name), model.combinations.get(name)
        if seismic is None or (not seismic and _may_hide_earthquake(model, name, suspects)):
            doubtful.append(case)
        elif not seismic:
            calm.append(case)
        if combination and combination.looks_like_service:
            service.append(case)
    for cases, message in (
        (absent, "the model lacks some cases, which are taken as seismic: is it the model that was analysed?"),
        (doubtful, "some cases cannot be read, or have a reversible load of type Other, so they are taken as seismic"),
        (service, "some combinations look like service ones: leave them out with --cases if they are"),
    ):
        if cases:
            notes.append(f"{member} Forces: {message} ({listed(cases, most=6)}).")
    if calm and len(calm) == len(taken):
        notes.append(f"{member} Forces: the model shows no earthquake in any case, and yet all are taken as seismic.")
        return []
    return calm


def _may_hide_earthquake(model: TextModel, name: str, suspects: set[str]) -> bool:
    combination = model.combinations.get(name)
    if combination is None:
        return name in suspects
    factors = combination.non_seismic_factors
    if factors is None:
        return combination.reverses_other_loads or (combination.has_other_loads and bool(suspects))
    return bool(suspects & factors.keys())
