"""A member's peaks over a suite of ground motions, and the test of each against its limit."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most, left_to_drawings, not_checked
from corewall.core.maths import Array, above
from corewall.core.performance.actions import CLASSES
from corewall.core.performance.deformation import EVERY_RECORD
from corewall.core.performance.demand import LEAST_RECORDS, SUITE
from corewall.core.units import RATIO
from corewall.core.working import note

_MOST_NAMED = 4


class Peaks(NamedTuple):
    """The greatest magnitude in each record. One that is not of the suite is tested, but stays out of the mean."""

    records: Sequence[str]
    values: Array
    suite: Sequence[str]

    @classmethod
    def of(cls, by_record: Mapping[str, float], suite: Sequence[str]) -> "Peaks":
        return cls(list(by_record), np.abs(np.array(list(by_record.values()), dtype=float)), suite)

    @property
    def lacking(self) -> list[str]:
        return [record for record in self.suite if record not in self.records]

    @property
    def mean(self) -> float:
        in_suite = [record in self.suite for record in self.records]
        return float((self.values[in_suite] if any(in_suite) else self.values).mean())

    @property
    def half_means(self) -> tuple[float, float]:
        """Of the weaker half of the records, and of the stronger."""
        ranked, half = np.sort(self.values), max(len(self.values) // 2, 1)
        return float(ranked[:half].mean()), float(ranked[-half:].mean())

    @property
    def largest(self) -> float:
        return float(self.values.max())

    @property
    def worst_record(self) -> str:
        return self.records[int(self.values.argmax())]


class BeamOutcome(NamedTuple):
    checks: list[Check]
    left_to_drawings: list[Check]
    remarks: list[str]
    rotation: Peaks


def _named(records: Sequence[str]) -> str:
    rest = len(records) - _MOST_NAMED
    return ", ".join(records[:_MOST_NAMED]) + (f" and {rest} more" if rest > 0 else "")


def size_checks(suite: Sequence[str]) -> list[Check]:
    if len(suite) >= LEAST_RECORDS:
        return []
    why = f"the suite has only {len(suite)} of the {LEAST_RECORDS} records that are needed"
    return [not_checked("Number of records", SUITE, why)]


def completeness_checks(what: str, lacking: Sequence[str]) -> list[Check]:
    return [not_checked(f"Records of {what}", SUITE, f"no {what} for {_named(lacking)}")] if lacking else []


def deformation_checks(
    aci: Aci, what: str, peaks: Peaks | None, Du: float | None, limit_name: str, remarks: list[str]
) -> list[Check]:
    """Every record must keep within Du. Those that do not are named in `remarks`."""
    name, clause = what.capitalize(), EVERY_RECORD.of(aci)
    if peaks is None:
        return [not_checked(name, clause, f"no {what} is given")]
    if Du is None:
        return [not_checked(name, clause, f"give {limit_name}, since the code sets none")]
    beyond = [record for record, value in zip(peaks.records, peaks.values, strict=True) if above(value, Du)]
    if beyond:
        remarks.append(f"{what} is beyond its limit in {len(beyond)} of {len(peaks.records)}: {_named(beyond)}")
        note("Such a record is an unacceptable response, unless the model drops that strength and stays up.", clause)
    D_peak = peaks.values
    check = check_at_most(name, RATIO, clause, D_peak, Du, peaks.records)
    return [check, *completeness_checks(what, peaks.lacking)]


def check_beam(aci: Aci, rotation: Peaks, Du: float | None) -> BeamOutcome:
    remarks: list[str] = []
    checks = deformation_checks(aci, "rotation", rotation, Du, "rotation_limit", remarks)
    shear = left_to_drawings("Shear", CLASSES.of(aci), "it is force-controlled unless the beam has diagonal bars")
    return BeamOutcome([*checks, *size_checks(rotation.suite)], [shear], remarks, rotation)
