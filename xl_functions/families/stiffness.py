"""Stiffness."""

from typing import Any

from corewall.core.aci import Aci
from corewall.core.errors import MissingInput
from corewall.core.materials import MODULUS, concrete_modulus
from corewall.core.maths import Num
from corewall.core.stiffness import aci_elastic, coupling, frames
from corewall.core.stiffness.codes import COUPLING_BEAM_CODES, TABLES
from corewall.core.stiffness.entries import Member, Rule
from corewall.core.stiffness.modifiers import modifiers
from corewall.core.stiffness.table import SYMBOLS
from corewall.core.units import AREA, FORCE, INERTIA, LENGTH, RATIO, RIGIDITY, STRESS, UnitSystem
from corewall.core.working import note, step
from corewall.xl_functions.arguments import Choice, Number, names
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import stiffness as a
from corewall.xl_functions.arguments.common import BW, FC, LAYOUT, LN, UNITS, H
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Measure, Table, quantity_table

_COUPLING_BEAM = (LN.in_any_unit(), H.in_any_unit(), a.MU)
_FURTHER_FACTS = (LAYOUT, a.MU, a.RHO_IN_TENSION, a.FC_IN_TENSION, UNITS, a.RD_RO, a.GAMMA_W)
_HF = Number("hf", "Slab thickness", q.THICKNESS)
_SW = Number("sw", "Clear distance to the next web", q.SPAN)
_SIDES = Number("sides", "2 for a slab on both sides (T), 1 for a slab on one side (L)", q.count(1, 2)).optional(2)
_FACTOR = Number("factor", "I/Ig at factored load", q.ratio(0.01, 1))


@worksheet_function(
    *_COUPLING_BEAM, a.STIFFNESS_CODE, LAYOUT, UNITS, returns=RATIO, example=Example((1800, 600, 3, "NZS"), 0.35)
)
def COUPLING_IE(ln: Num, h: Num, mu: Num | None, code: str, layout: str, units: UnitSystem) -> Num:
    """Effective stiffness Ie/Ig of a coupling beam, as the code gives it.

    "NZS" and "PAULAY" include shear deformation and the others do not, so compare them with COUPLING_IE_COMPARE.
    """
    return coupling.flexural_factor(code, coupling.span_to_depth(ln, h), mu, layout)


@worksheet_function(
    *_COUPLING_BEAM,
    LAYOUT,
    UNITS,
    returns=None,
    example=Example((1800, 600, 3), 0.21 / (1 + 0.21 / 0.4 / 9), at=(2, 3)),
)
def COUPLING_IE_COMPARE(ln: float, h: float, mu: float | None, layout: str, units: UnitSystem) -> Table:
    """Every code's Ie/Ig and shear rigidity for one coupling beam, and the two combined on one basis."""
    span_ratio = coupling.span_to_depth(ln, h)
    rows: list[tuple[object, ...]] = [
        ("Code", "Ie/Ig", "Shear rigidity / Ec Ag", "Ie/Ig with shear", "Remark", "Clause", "Evidence")
    ]
    for code in COUPLING_BEAM_CODES:
        source = TABLES[code].source("coupling beam", "flexural")
        try:
            f, g, equivalent, remark = coupling.on_one_basis(code, span_ratio, mu, layout)
        except MissingInput as missing:
            rows.append((code, *[f"needs {missing.name}"] * 3, str(missing), source.citation, source.evidence))
        else:
            rows.append((code, f, "included" if g is None else g, equivalent, remark, source.citation, source.evidence))
    return rows


@worksheet_function(
    *_COUPLING_BEAM,
    a.STIFFNESS_CODE,
    LAYOUT,
    UNITS,
    returns=RATIO,
    example=Example((1200, 600, None, "CSA"), 0.1875),
)
def COUPLING_IE_WITH_SHEAR(ln: Num, h: Num, mu: Num | None, code: str, layout: str, units: UnitSystem) -> Num:
    """Ie/Ig of a coupling beam with its shear deformation included, so that codes compare like for like. Use it in a
    model that has no shear deformation of its own."""
    return coupling.on_one_basis(code, coupling.span_to_depth(ln, h), mu, layout).equivalent


@worksheet_function(
    LN,
    H,
    BW,
    FC,
    Number("I_steel", "Moment of inertia of the steel section", q.STEEL_INERTIA),
    Number("A_steel", "Area of the steel section", q.STEEL_AREA),
    Number("A_web", "Area of its web", q.STEEL_AREA),
    UNITS,
    returns=None,
    example=Example((1800, 600, 400, 25, 3e8, 10_000, 4000), 0.21 * (23_500 * 7.2e9 / 5 + 6e13) / 1e9, at=(0, 1)),
)
def COUPLING_COMPOSITE(
    ln: float, h: float, bw: float, fc: float, I_steel: float, A_steel: float, A_web: float, units: UnitSystem
) -> Table:
    """Effective EA, EI and GA of a steel-reinforced concrete coupling beam by PEER TBI, in one row. EA and GA are in
    kN, kip or tonf; EI is in kN-m2, kip-in2 or tonf-m2."""
    EA, EI, GA = coupling.composite_rigidities(Aci(2019, units.metric), ln, h, bw, fc, I_steel, A_steel, A_web)
    return [(Measure(EA, FORCE), Measure(EI, RIGIDITY), Measure(GA, FORCE))]


@worksheet_function(
    a.COMPONENT,
    Choice("action", '"axial", "flexural" or "shear"', names(*SYMBOLS), {"flexure": "flexural", "bending": "flexural"}),
    a.STIFFNESS_CODE,
    a.AXIAL_RATIO,
    a.SPAN_RATIO,
    *_FURTHER_FACTS,
    returns=RATIO,
    example=Example(("column", "flexural", "ACI", 0.3), 0.5),
)
def STIFFNESS_FACTOR(component: str, action: str, code: str, units: UnitSystem, **facts: Any) -> Num:
    """The multiplier that a code's table gives for a member's axial, flexural or shear stiffness.

    A shear value multiplies Ec Ag, except in "ACI318-19-ELASTIC", "CSA" and "EC8", where it multiplies the uncracked
    shear stiffness. STIFFNESS_MODIFIERS makes the conversion for an analysis program.
    """
    return TABLES[code].factor(component, action, Member(**facts, metric=units.metric))


@worksheet_function(
    a.COMPONENT,
    a.STIFFNESS_CODE,
    a.AXIAL_RATIO,
    a.SPAN_RATIO,
    a.ELEMENT,
    *_FURTHER_FACTS,
    a.SPLIT_SHEAR,
    returns=None,
    example=Example(("wall", "ACI"), 0.5, at=(2, 1)),
)
def STIFFNESS_MODIFIERS(component: str, code: str, element: str, units: UnitSystem, **facts: Any) -> Table:
    """Property modifiers to type into ETABS or SAP2000, for a frame or a shell with default local axes.

    Section and object modifiers multiply, so apply these in one place only.
    """
    member = Member(**facts, metric=units.metric)
    found = modifiers(TABLES[code], component, member, element)
    return [("Modifier", "Value", "Remark"), *((m.name, m.value, m.remark) for m in found)]


@worksheet_function(a.STIFFNESS_CODE, returns=None, example=Example(("TBI-SLE",), 0.75, at=(1, 2)))
def STIFFNESS_TABLE(code: str) -> Table:
    """A code's whole stiffness table, with its notes."""
    table = TABLES[code]
    note("The table is returned as the source lays it out.", table.provision)
    rows: list[tuple[object, ...]] = [
        (
            "Component",
            "Axial (x Ec Ag)",
            "Flexural (x Ec Ig)",
            f"Shear ({table.shear_basis})",
            "Note",
            "Clause",
            "Evidence",
        )
    ]
    for name, row in table.rows.items():
        entries = (str(entry) if isinstance(entry, Rule) else entry for entry in row[:3])
        evidence = str(table.provision.evidence)
        for action in SYMBOLS:
            if table.source(name, action).evidence != table.provision.evidence:
                evidence += f" ({action}: {table.source(name, action).evidence})"
        rows.append((name, *entries, row.note, table.provision.citation, evidence))
    notes = (*table.notes, *(why for _, why in table.stand_ins.values()))
    return rows + [("Note", "", "", "", text) for text in notes]


@worksheet_function(
    Number("rho_g", "Longitudinal steel ratio Ast/Ag", q.STEEL_RATIO),
    Number("Mu", "Factored moment", q.BENDING_MOMENT),
    Number("Pu", "Factored axial force, compression positive", q.AXIAL_FORCE),
    Number("h", "Depth of the column, or length of the wall", q.WALL_LENGTH),
    Number("Po", "Nominal axial strength at zero eccentricity", q.AXIAL_FORCE),
    UNITS,
    returns=RATIO,
    example=Example((0.02, 300, 2000, 600, 10_000), 1.3 * 0.65),
)
def STIFFNESS_ACI_COLUMN(rho_g: Num, Mu: Num, Pu: Num, h: Num, Po: Num, units: UnitSystem) -> Num:
    """I/Ig of a column or wall from its steel and its forces, by ACI 318 Table 6.6.3.1.1(b)."""
    return aci_elastic.column_inertia_factor(rho_g, Mu, Pu, h, Po)


@worksheet_function(
    Number("rho", "Tension steel ratio As/(bw d)", q.STEEL_RATIO),
    BW.in_any_unit(),
    H.named("d", "Effective depth").in_any_unit(),
    UNITS,
    returns=RATIO,
    example=Example((0.01, 300, 600), 0.35 * 1.1),
)
def STIFFNESS_ACI_BEAM(rho: Num, bw: Num, d: Num, units: UnitSystem) -> Num:
    """I/Ig of a beam or slab from its steel, by ACI 318 Table 6.6.3.1.1(b)."""
    return aci_elastic.beam_inertia_factor(rho, bw, d)


@worksheet_function(
    _FACTOR,
    Number("beta_ds", "Sustained share of the storey's factored shear", q.ratio(0, 1)),
    returns=RATIO,
    example=Example((0.7, 0.4), 0.5),
)
def STIFFNESS_SUSTAINED(factor: Num, beta_ds: Num) -> Num:
    """I/Ig of a column or wall under sustained lateral load, by ACI 318 6.6.3.1.1."""
    return aci_elastic.under_sustained_load(factor, beta_ds)


@worksheet_function(_FACTOR, returns=RATIO, example=Example((0.35,), 0.49))
def STIFFNESS_SERVICE(factor: Num) -> Num:
    """I/Ig at service load, by ACI 318 6.6.3.2.2."""
    return aci_elastic.at_service_load(factor)


@worksheet_function(
    *(length.in_any_unit() for length in (BW, _HF, LN, _SW)),
    _SIDES,
    UNITS,
    returns=LENGTH,
    example=Example((400, 150, 6000, 4000), 1900),
)
def BEAM_FLANGE_WIDTH(bw: Num, hf: Num, ln: Num, sw: Num, sides: Num, units: UnitSystem) -> Num:
    """Total effective width of a beam cast with a slab, by ACI 318 6.3.2.1."""
    return frames.flange_width(bw, hf, ln, sw, sides)


@worksheet_function(
    BW,
    H,
    _HF,
    LN,
    _SW,
    FC,
    _SIDES,
    UNITS,
    a.STIFFNESS_CODE.optional("ACI318-19"),
    returns=None,
    example=Example((400, 600, 150, 6000, 4000, 25), 465_000, at=(2, 1)),
)
def BEAM_FLANGED_STIFFNESS(
    bw: float, h: float, hf: float, ln: float, sw: float, fc: float, sides: float, units: UnitSystem, code: str
) -> Table:
    """Section properties and effective EA and EI of a T or L beam, with its slab as ACI 318 A.8.6 requires."""
    aci, table = Aci(2019, units.metric), TABLES[code]
    bf, Ag, y_top, Ig = frames.flanged_section(bw, h, hf, ln, sw, sides)
    Ec = concrete_modulus(aci, fc)
    factor = table.factor("beam", "flexural", Member())
    EA = step("EA", FORCE, frames.SLAB_IN_STIFFNESS, Ec * Ag)
    EI = step("EI", RIGIDITY, frames.SLAB_IN_STIFFNESS, factor * Ec * Ig)
    on_web = step("modifier", RATIO, coupling.GEOMETRY, factor * Ig / (bw * h**3 / 12))
    source = table.source("beam", "flexural")
    return quantity_table(
        units,
        [
            ("Effective width bf", bf, LENGTH, frames.FLANGE_WIDTH),
            ("Ag", Ag, AREA, coupling.GEOMETRY),
            ("Centroid below the top", y_top, LENGTH, coupling.GEOMETRY),
            ("Ig", Ig, INERTIA, coupling.GEOMETRY),
            ("Ec", Ec, STRESS, MODULUS),
            ("Ie/Ig", factor, RATIO, source),
            ("Effective EA", EA, FORCE, frames.SLAB_IN_STIFFNESS),
            ("Effective EI", EI, RIGIDITY, source),
            ("Inertia modifier if only the web is modelled", on_web, RATIO, coupling.GEOMETRY),
        ],
    )


@worksheet_function(
    H.named("depth", "Depth of the member framed into: the column for a beam, the beam for a column").in_any_unit(),
    UNITS,
    returns=LENGTH,
    example=Example((600,), 300),
)
def JOINT_OFFSET(depth: Num, units: UnitSystem) -> Num:
    """Length of the fully rigid offset at a member's end, from the joint's face to its centre, by ACI 318 A.8.5."""
    return frames.joint_offset(depth)
