"""Shows where a cage's bars stand, for the steps that rest on that. Nothing is done unless someone is recording."""

from corewall.core.aci import Aci
from corewall.core.bars import Bars
from corewall.core.coupling.beam import Beam, Cage, clear_spacing
from corewall.core.coupling.diagonal_cage import FIT
from corewall.core.maths import ceil
from corewall.core.provision import assumption
from corewall.core.units import LENGTH
from corewall.core.working import RECORDER, step

EVEN_BARS = assumption("A layer's bars are evenly spread inside the hoop, and layers are at the least clear spacing")


def show_depths(aci: Aci, beam: Beam, cage: Cage) -> None:
    """Of a conventional beam: from each face to the middle of its bars, and from the other face."""
    if RECORDER.get() is None:
        return
    top_inset = _show_inset(aci, cage, cage.bars, "top_inset")
    if cage.bottom_bars and cage.bottom_bars.bar.db != cage.bars.bar.db:
        bottom_inset = _show_inset(aci, cage, cage.bottom_bars, "bottom_inset")
        step("d", LENGTH, EVEN_BARS, beam.h - top_inset)
        step("d", LENGTH, EVEN_BARS, beam.h - bottom_inset)


def _show_inset(aci: Aci, cage: Cage, bars: Bars, symbol: str) -> float:
    db, layers, clear = bars.bar.db, cage.layers, clear_spacing(aci, bars.bar.db)
    if layers == 1:
        return step(symbol, LENGTH, EVEN_BARS, cage.cover + cage.hoop.db + db / 2)
    return step(symbol, LENGTH, EVEN_BARS, cage.cover + cage.hoop.db + (layers * db + (layers - 1) * clear) / 2)


def show_row_spacing(beam: Beam, cage: Cage, bars: Bars) -> None:
    """In the outer layer of a conventional beam."""
    if RECORDER.get() is not None:
        _row_spacing(beam, cage, max(cage.per_layer(bars), 2), bars.bar.db)


def _row_spacing(beam: Beam, cage: Cage, n: int, db: float) -> float:
    to_face = step("to_face", LENGTH, EVEN_BARS, cage.cover + cage.hoop.db + db / 2)
    return step("s_row", LENGTH, EVEN_BARS, (beam.bw - 2 * to_face) / (n - 1))


def show_held_spacing(beam: Beam, cage: Cage, bars: Bars, db: float) -> None:
    """hx of one face of a conventional beam, whose corner bars are taken to have the diameter `db`."""
    if RECORDER.get() is not None:
        n, legs = max(cage.per_layer(bars), 2), cage.legs_vertical
        s_row = _row_spacing(beam, cage, n, db)
        step("hx", LENGTH, EVEN_BARS, ceil((n - 1) / (legs - 1)) * s_row)


def show_group(aci: Aci, beam: Beam, cage: Cage) -> None:
    """The room that the diagonals may use, and the size of one group."""
    if RECORDER.get() is None:
        return
    db, hoop, layers, n = cage.bars.bar.db, cage.hoop, cage.layers, cage.per_layer()
    perimeter_bar, clear = cage.perimeter_bar or hoop, clear_spacing(aci, db)
    if not cage.confines_each_group:
        step("edge", LENGTH, FIT, cage.cover + hoop.db + perimeter_bar.db)
        step("group_depth", LENGTH, FIT, layers * db + (layers - 1) * clear)
        return
    step("edge", LENGTH, FIT, cage.cover + 2 * perimeter_bar.db)
    b_bars = step("b_bars", LENGTH, FIT, (n - 1) * (2 * db + hoop.db + clear) + db + 2 * hoop.db)
    h_bars = step("h_bars", LENGTH, FIT, layers * db + (layers - 1) * clear + 2 * hoop.db)
    if not cage.group_width:
        step("group_width", LENGTH, FIT, max(b_bars, beam.bw / 2))
    if not cage.group_depth:
        step("group_depth", LENGTH, FIT, max(h_bars, beam.bw / 5))
