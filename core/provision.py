"""Where a rule comes from, and how far it has been checked."""

from dataclasses import dataclass
from enum import StrEnum


class Evidence(StrEnum):
    TEXT = "checked against the text"
    SECONDARY = "checked against a secondary source"
    UNCHECKED = "unchecked: confirm against the standard"
    ASSUMPTION = "Corewall's assumption"


TEXT, SECONDARY, UNCHECKED, ASSUMPTION = Evidence


@dataclass(frozen=True)
class Provision:
    """`standard` includes its edition. Define provisions at module level, so that the docs can list them."""

    standard: str
    clause: str
    title: str
    evidence: Evidence

    def __post_init__(self) -> None:
        CATALOGUE[self] = None

    @property
    def citation(self) -> str:
        return f"{self.standard} {self.clause}".strip()


# Every provision defined so far, as an ordered set.
CATALOGUE: dict[Provision, None] = {}


def assumption(title: str) -> Provision:
    """Our own derivation, or our choice where the standards are silent."""
    return Provision("Corewall", "", title, ASSUMPTION)
