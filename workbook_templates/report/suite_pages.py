"""What a member's pages show of a suite of ground motions: its peaks in every record."""

from collections.abc import Callable

from corewall.core.performance.storey import SuiteStorey
from corewall.core.performance.suite import BeamOutcome, Peaks
from corewall.core.units import FORCE, LENGTH, RATIO, STRESS, UnitSystem
from corewall.workbook_templates.report.inputs import in_words, with_unit
from corewall.workbook_templates.report.members import Listing, Member, amount
from corewall.xl_functions.results import heading
from corewall.xl_functions.schedules.performance import SuiteWall


def strain_text(value: float | None) -> str:
    return "" if value is None else f"{value:.5f}"


def suite_inputs(wall: SuiteStorey, units: UnitSystem) -> dict[str, str]:
    """As they were taken, whether or not they were typed."""
    materials, strains = wall.materials, wall.strains
    used = {
        "hw": (wall.hw, LENGTH),
        "fce": (float(materials.fce), STRESS),
        "fye": (float(materials.fye), STRESS),
        "confined_limit": (strains.confined_limit, RATIO),
        "unconfined_limit": (strains.unconfined_limit, RATIO),
        "tension_limit": (strains.tension_limit, RATIO),
    }
    return {in_words(name): with_unit(value, kind, units) for name, (value, kind) in used.items() if value is not None}


def peaks_by_record(member: Member) -> list[Listing]:
    """Nothing for a member that is not checked under a suite."""
    model, units = member.entry.model, member.table.units
    columns: list[tuple[str, Peaks | None, Callable[[float | None], str]]]
    if isinstance(model, BeamOutcome):
        columns = [("Rotation (rad)", model.rotation, strain_text)]
    elif isinstance(model, SuiteWall):
        legs, strains = model.outcome.legs, model.given.strains
        columns = [
            (
                heading(leg.name if len(legs) > 1 else "Shear", FORCE, units),
                leg.peaks,
                lambda V: amount(V, FORCE, units),
            )
            for leg in legs
        ]
        columns += [("Compression", strains.compression, strain_text), ("Tension", strains.tension, strain_text)]
    else:
        return []
    given = [(name, peaks, text) for name, peaks, text in columns if peaks is not None]
    records = dict.fromkeys(record for _, peaks, _ in given for record in (*peaks.suite, *peaks.records))
    values = [(dict(zip(peaks.records, peaks.values.tolist(), strict=True)), text) for _, peaks, text in given]
    rows = [[record, *(text(by_record.get(record)) for by_record, text in values)] for record in records]
    rows += [["Mean", *(text(p.mean) for _, p, text in given)], ["Largest", *(text(p.largest) for _, p, text in given)]]
    return [Listing("Peaks in each record", ["Record", *(name for name, _, _ in given)], rows)]
