"""The edition and the coefficient set of ACI 318 that a calculation follows."""

from dataclasses import dataclass

from corewall.core.provision import SECONDARY, TEXT, Evidence, Provision

SI_COEFFICIENTS = Provision("ACI 318M-19", "", "Rounded SI coefficients, used for both editions", SECONDARY)


@dataclass(frozen=True)
class Aci:
    edition: int  # 2019 or 2025
    metric: bool

    def pick(self, inch_pound: float, si: float) -> float:
        """The coefficient or dimension that this edition prints: psi and inches, or MPa and mm."""
        return si if self.metric else inch_pound

    # The same, for a value within a product, where the working could not tell its unit.
    stress = length = pick

    @property
    def Es(self) -> float:
        return self.pick(29e6, 200e3)


class AciClause:
    """A clause that both editions have. Its number and its evidence may differ between them."""

    def __init__(
        self,
        clause: str,
        title: str,
        *,
        evidence_2019: Evidence = SECONDARY,
        evidence_2025: Evidence = TEXT,
        clause_2025: str | None = None,
    ) -> None:
        self._by_edition = {
            2019: Provision("ACI 318-19", clause, title, evidence_2019),
            2025: Provision("ACI 318-25", clause_2025 or clause, title, evidence_2025),
        }

    def of(self, aci: Aci) -> Provision:
        return self._by_edition[aci.edition]
