"""Stiffness of coupling beams, and one basis on which the codes can be compared."""

from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.errors import require
from corewall.core.materials import concrete_modulus
from corewall.core.maths import Num, at_least, at_most
from corewall.core.provision import TEXT, Provision, assumption
from corewall.core.stiffness.codes import COMPOSITE_ROW, TABLES
from corewall.core.stiffness.entries import BySpan, EmptyCell, Member
from corewall.core.stiffness.table import ShearBasis
from corewall.core.units import AREA, FORCE, INERTIA, RATIO, RIGIDITY
from corewall.core.working import note, step

GEOMETRY = assumption("Geometry of the gross section")
ONE_BASIS = assumption(
    "Ie/Ig of a shear-rigid beam that is as stiff in double curvature; a shear area v Ag gives v/2.4"
)
UNCRACKED_SHEAR = assumption("Where a source gives no shear stiffness, the uncracked 0.4 Ec Ag is used")
COMPOSITE = Provision("PEER TBI 2017", "Table 4-3", "Steel-reinforced concrete coupling beam", TEXT)
TRANSFORMED_AREA = assumption("The transformed EA of a composite beam is Ec (Ag - As) + Es As")

SPAN_RATIO_LIMITS = (0.2, 25.0)


class CouplingStiffness(NamedTuple):
    flexural: Num  # x Ec Ig
    shear: Num | None  # x Ec Ag; None where the flexural factor includes it
    equivalent: Num  # x Ec Ig, with shear deformation included
    remark: str


def span_to_depth(ln: Num, h: Num) -> Num:
    span_ratio = step("span_ratio", RATIO, GEOMETRY, ln / h)
    low, high = SPAN_RATIO_LIMITS
    require(
        at_least(span_ratio, low) & at_most(span_ratio, high),
        "ln/h = {ratio} is outside {low} to {high}: are ln and h in the same unit?",
        ratio=span_ratio,
        low=low,
        high=high,
    )
    return span_ratio


def flexural_factor(code: str, span_ratio: Num, mu: Num | None, layout: str) -> Num:
    return TABLES[code].factor("coupling beam", "flexural", Member(span_ratio=span_ratio, layout=layout, mu=mu))


def on_one_basis(code: str, span_ratio: Num, mu: Num | None, layout: str) -> CouplingStiffness:
    table = TABLES[code]
    f = flexural_factor(code, span_ratio, mu, layout)
    if table.shear_basis is ShearBasis.IN_FLEXURE:
        return CouplingStiffness(f, None, f, "Shear deformation is inside Ie/Ig")
    remark = ""
    try:
        g = v = table.factor("coupling beam", "shear", Member(span_ratio=span_ratio, layout=layout))
    except EmptyCell:
        g, remark = step("g", RATIO, UNCRACKED_SHEAR, 0.4), "No shear stiffness is given: uncracked is assumed"
    else:
        if table.shear_basis is ShearBasis.AREA:
            g, remark = step("g", RATIO, ONE_BASIS, v / 2.4), "Given as a shear area; G = Ec/2.4"
    return CouplingStiffness(f, g, step("Ie/Ig with shear", RATIO, ONE_BASIS, f / (1 + f / g / span_ratio**2)), remark)


def composite_rigidities(
    aci: Aci, ln: float, h: float, bw: float, fc: float, Is: float, As: float, Asw: float
) -> tuple[Num, Num, Num]:
    """EA, EI and GA of a concrete beam with an embedded steel section."""
    Ag = step("Ag", AREA, GEOMETRY, bw * h)
    Ig = step("Ig", INERTIA, GEOMETRY, bw * h**3 / 12)
    require(As < Ag, "A_steel = {As:area} does not fit in the section, {Ag:area}", As=As, Ag=Ag)
    require(at_most(Asw, As), "A_web = {Asw:area} is more than A_steel = {As:area}", Asw=Asw, As=As)
    require(Is < As * h**2 / 4, "I_steel = {Is:inertia} is more than that steel area can give within the depth", Is=Is)
    Ec = concrete_modulus(aci, fc)
    assert isinstance(COMPOSITE_ROW.flexural, BySpan)
    factor = COMPOSITE_ROW.flexural.factor("factor", COMPOSITE, Member(span_ratio=span_to_depth(ln, h)))
    EA = step("EA", FORCE, TRANSFORMED_AREA, Ec * (Ag - As) + aci.Es * As)
    EI = step("EI", RIGIDITY, COMPOSITE, factor * (Ec * Ig / 5 + aci.Es * Is))
    GA = step("GA", FORCE, COMPOSITE, 1.0 * aci.Es * Asw)
    note("1.0 Es Asw is more than the web's own G A. It is returned as tabulated.", COMPOSITE)
    return EA, EI, GA
