"""The one checker, for a user's cage and for a proposed one alike."""

from corewall.core.aci import Aci
from corewall.core.bars import Bars
from corewall.core.checks import Check, check_at_least, left_to_drawings
from corewall.core.coupling import development
from corewall.core.coupling.beam import Beam, BeamResult, Cage, clear_spacing
from corewall.core.coupling.conventional_check import check_conventional
from corewall.core.coupling.details import detail_checks
from corewall.core.coupling.diagonal_cage import diagonal_geometry
from corewall.core.coupling.diagonal_check import check_diagonal
from corewall.core.detailing import material_checks
from corewall.core.errors import InputError
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.units import LENGTH
from corewall.core.working import heading, remembered, step

beam_materials = remembered(material_checks)
_embedment = remembered(development.embedment)


def required_embedment(aci: Aci, beam: Beam, db: float, cb_Ktr: float | None = None) -> float:
    bond = cb_Ktr or development.bond_term_at_least_spacing(db, clear_spacing(aci, db))
    return float(_embedment(aci, db, beam.fc, beam.fy, beam.lam, bond))


def cage_embedment(aci: Aci, beam: Beam, cage: Cage) -> float:
    """The longest that its main bars need, each where it lies in the cage."""
    lengths = []
    for bars in dict.fromkeys((cage.bars, cage.bottom_bars or cage.bars)):
        db, bond = bars.bar.db, cage.cb_Ktr
        if bond is None:
            cb = development.bond_distance(*_cover_and_spacing(aci, beam, cage, bars))
            bond = float(development.bond_term(aci, db, cb, cage.Ktr))
        lengths.append(required_embedment(aci, beam, db, bond))
    return max(lengths)


def _cover_and_spacing(aci: Aci, beam: Beam, cage: Cage, bars: Bars) -> tuple[float, float]:
    """Both to the bars' centres. Bars that do not fit fail another check, and are here taken as touching."""
    db, n, clause = bars.bar.db, max(cage.per_layer(bars), 2), development.BOND_OF_THE_CAGE
    clear = clear_spacing(aci, db)
    if cage.layout == "conventional":
        to_face = step("to_face", LENGTH, clause, cage.cover + cage.hoop.db + db / 2)
        s_row = step("s_row", LENGTH, clause, (beam.bw - 2 * to_face) / (n - 1))
    else:
        geometry = diagonal_geometry(aci, beam, cage)
        to_face = step("to_face", LENGTH, clause, geometry.edge + db / 2)
        if cage.confines_each_group:  # the bars are spread round the inside of their hoop
            s_row = step("s_row", LENGTH, clause, (geometry.group_width - (2 * cage.hoop.db + db)) / (n - 1))
        else:
            s_row = step("s_row", LENGTH, clause, db + (db + clear))
    if cage.layers == 1:
        return to_face, s_row if s_row >= db else step("spacing", LENGTH, clause, max(s_row, db))
    if cage.confines_each_group:
        s_layers = step(
            "s_layers", LENGTH, clause, (geometry.group_depth - (2 * cage.hoop.db + db)) / (cage.layers - 1)
        )
    else:
        s_layers = step("s_layers", LENGTH, clause, db + clear)
    spacing = step("spacing", LENGTH, clause, min(s_row, s_layers))
    return to_face, spacing if spacing >= db else step("spacing", LENGTH, clause, max(spacing, db))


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
    heading("Embedment")
    required, details, left = _details(aci, beam.unloaded(), cage)
    Ve = next(check.demand for check in checks if check.name == "Shear")
    return BeamResult(checks + details, drawings + left, phi_Vn, Vpr, required, alpha, Ve)


@remembered
def _details(aci: Aci, beam: Beam, cage: Cage) -> tuple[float, list[Check], list[Check]]:
    """The embedment required, the checks, and what is left to the drawings."""
    required, clause = cage_embedment(aci, beam, cage), development.LENGTH_IN_WALL.of(aci)
    checks, drawings = [], []
    if cage.embedment is None:
        drawings.append(
            left_to_drawings("Embedment", clause, "none was given: run the bars the required length into each wall")
        )
    else:
        checks.append(check_at_least("Embedment", LENGTH, clause, cage.embedment, required))
    heading("Materials and details")
    checks += beam_materials(aci, beam.fc, beam.fy, beam.fyt, beam.lam)
    checks += detail_checks(aci, beam, cage)
    return required, checks, drawings
