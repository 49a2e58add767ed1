"""Coupling-beam formulas whose Ie/Ig already includes shear deformation."""

from corewall.core.errors import needed, require
from corewall.core.maths import Num, anywhere, at_least, at_most, interpolate, maximum
from corewall.core.provision import SECONDARY, UNCHECKED, Provision, assumption
from corewall.core.stiffness.entries import Member, Rule
from corewall.core.units import RATIO
from corewall.core.working import note, step

NZS_1995 = Provision(
    "NZS 3101:1995", "coupling-beam Ie", "Secant stiffness at a ductility, for linear analysis", SECONDARY
)
NZS_COMMENTARY = Provision(
    "NZS 3101:1995", "commentary", "Shear deformation, and the row to use at the ultimate limit state", UNCHECKED
)
NZS_BETWEEN_ROWS = assumption("NZS 3101: Ie/Ig is linear in ductility between rows, and level from 1 to 1.25")
PAULAY_1992 = Provision("Paulay and Priestley 1992", "coupling beams", "Effective inertia, shear included", UNCHECKED)

# ductility: A, then (B, C) for each layout
NZS_ROWS = {
    1.25: (1.00, {"diagonal": (1.7, 1.3), "conventional": (1.0, 5.0)}),
    3.0: (0.70, {"diagonal": (1.7, 2.7), "conventional": (1.0, 8.0)}),
    4.5: (0.55, {"diagonal": (1.7, 2.7), "conventional": (1.0, 8.0)}),
    6.0: (0.40, {"diagonal": (1.7, 2.7), "conventional": (1.0, 8.0)}),
}


class Nzs1995(Rule):
    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        mu = needed(member.mu, "mu", "NZS 3101 stiffness depends on the ductility, 1 to 6")
        require(at_least(mu, 1) & at_most(mu, 6), "mu = {mu} is outside NZS 3101's table: give 1 to 6", mu=mu)
        span_ratio = member.span()
        mu = maximum(mu, 1.25)
        bounds = (0.0, *NZS_ROWS, 99.0)
        ductilities, factors = [], []
        for i, (ductility, (A, by_layout)) in enumerate(NZS_ROWS.items()):
            if anywhere((mu > bounds[i]) & (mu < bounds[i + 2])):  # only the rows next to mu
                B, C = by_layout[member.layout]
                ductilities.append(ductility)
                factors.append(step(f"Ie/Ig at mu = {ductility:g}", RATIO, provision, A / (B + C / span_ratio**2)))
        note('"NZS" is the 1995 formula. NZS 3101:2006 replaced it with another, which is not offered.', provision)
        note("The span term stands for shear deformation: do not reduce the shear area as well.", NZS_COMMENTARY)
        note("At the ultimate limit state the commentary takes mu = 6, whatever the ductility.", NZS_COMMENTARY)
        if len(factors) == 1:
            return factors[0]
        return step(symbol, RATIO, NZS_BETWEEN_ROWS, interpolate(mu, ductilities, factors))

    def __str__(self) -> str:
        return "A/(B + C (h/ln)^2)"


class PaulayPriestley(Rule):
    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        span_ratio, diagonal = member.span(), member.layout == "diagonal"
        return step(symbol, RATIO, provision, (0.4 if diagonal else 0.2) / (1 + 3 / span_ratio**2))

    def __str__(self) -> str:
        return "0.4/(1 + 3 (h/ln)^2) diagonal, 0.2/(1 + 3 (h/ln)^2) conventional"


def nzs_coefficients() -> list[str]:
    return [
        f"mu = {mu:g}: A = {A:.2f}; " + "; ".join(f"{layout} B = {B}, C = {C}" for layout, (B, C) in by_layout.items())
        for mu, (A, by_layout) in NZS_ROWS.items()
    ]
