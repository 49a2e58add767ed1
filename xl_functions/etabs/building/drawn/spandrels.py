"""A schedule's spandrels, from the model."""

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.xl_functions.etabs import text_model
from corewall.xl_functions.etabs.building.drawn.index import Members, length_in, strength_in
from corewall.xl_functions.etabs.building.members import Spandrel
from corewall.xl_functions.etabs.tables.labels import MemberKey
from corewall.xl_functions.etabs.text_model.plan import SNAP

_RUNS_ON = (
    "its frame runs on into a wall, so the forces at its ends may be less than in its span: label only the clear span, "
    "or type ln and Vu"
)


def labels_with_sills(spandrels: Members[text_model.Spandrel]) -> set[str]:
    """Those with panels that ETABS may list under another storey than we do, so that a difference proves nothing."""
    return {
        key[1]
        for key, spandrel in spandrels.read.items()
        if any(item.storey != spandrel.storey for beam in spandrel.beams for item in beam.objects)
    }


def unread_spandrel(names: tuple[str, str], reason: str) -> Spandrel:
    return Spandrel(*names, None, None, None, None, reason, doubt=reason)


def drawn_spandrel(
    spandrels: Members[text_model.Spandrel], key: MemberKey, names: tuple[str, str], units: UnitSystem
) -> Spandrel:
    if key in spandrels.unread:
        return unread_spandrel(names, f"it cannot be read from the model: {spandrels.unread[key]}")
    spandrel = spandrels.read[key]
    try:
        beam = spandrel.only_beam()
    except InputError:
        reason = f"its label covers {len(spandrel.beams)} separate beams, whose forces ETABS adds together"
        return unread_spandrel(names, f"{reason}: give each a label of its own")
    ln, h, bw = (length_in(units, mm) for mm in (beam.ln, beam.h, beam.bw))
    doubt = _RUNS_ON if beam.drawn_length > beam.ln + 2 * SNAP else ""
    remark = "; ".join(filter(None, (doubt, *spandrel.remarks, *beam.remarks)))
    material, fc = ", ".join(beam.materials), strength_in(units, beam.fc)
    return Spandrel(*names, None if doubt else ln, h, bw, material, remark, fc, beam.lightweight, doubt)
