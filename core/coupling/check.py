"""The one checker, for a user's cage and for a proposed one alike."""

from corewall.core.aci import Aci
from corewall.core.checks import check_at_least, left_to_drawings
from corewall.core.coupling import development
from corewall.core.coupling.beam import Beam, BeamResult, Cage, clear_spacing
from corewall.core.coupling.conventional_check import check_conventional
from corewall.core.coupling.diagonal_check import check_diagonal
from corewall.core.detailing import material_checks
from corewall.core.errors import InputError
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.units import LENGTH


def required_embedment(aci: Aci, beam: Beam, db: float, cb_Ktr: float | None = None) -> float:
    bond = cb_Ktr or development.bond_term_at_least_spacing(db, clear_spacing(aci, db))
    return float(development.embedment(aci, db, beam.fc, beam.fy, beam.lam, bond))


def refuse_contradictions(cage: Cage) -> None:
    """An input that the layout has no use for is a sign that something else was meant."""
    if cage.layers > min(cage.bars.number, (cage.bottom_bars or cage.bars).number):
        raise InputError(f'layers = {cage.layers:g} is more than there are bars: give the bars with a count, as "6-#8"')
    if cage.layout == "diagonal" and cage.bottom_bars is not None:
        raise InputError("bottom_bars belongs to a conventional beam; both diagonal groups have the same bars")
    if cage.layout == "conventional" and cage.y is not None:
        raise InputError(
            "y belongs to a diagonal beam; the depth of conventional bars follows from the cover and layers"
        )


def check_beam(aci: Aci, beam: Beam, cage: Cage) -> BeamResult:
    refuse_contradictions(cage)
    span_to_depth(beam.ln, beam.h)
    by_layout = check_diagonal if cage.layout == "diagonal" else check_conventional
    checks, drawings, phi_Vn, Vpr, alpha = by_layout(aci, beam, cage)
    db = max(cage.bars.bar.db, (cage.bottom_bars or cage.bars).bar.db)
    required, clause = required_embedment(aci, beam, db, cage.cb_Ktr), development.LENGTH_IN_WALL.of(aci)
    if cage.embedment is None:
        drawings.append(
            left_to_drawings("Embedment", clause, "none was given: run the bars the required length into each wall")
        )
    else:
        checks.append(check_at_least("Embedment", LENGTH, clause, cage.embedment, required))
    checks += material_checks(aci, beam.fc, beam.fy, beam.fyt, beam.lam)
    return BeamResult(checks, drawings, phi_Vn, Vpr, required, alpha)
