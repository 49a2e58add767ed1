"""A schedule's spandrels, from the model."""

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.xl_functions.etabs import text_model
from corewall.xl_functions.etabs.building.drawn.index import Members, length_in, strength_in
from corewall.xl_functions.etabs.building.members import Spandrel
from corewall.xl_functions.etabs.tables.labels import MemberKey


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
    remark = "; ".join((*spandrel.remarks, *beam.remarks))
    fc = strength_in(units, beam.fc)
    return Spandrel(*names, ln, h, bw, ", ".join(beam.materials), remark, fc=fc, lightweight=beam.lightweight)
