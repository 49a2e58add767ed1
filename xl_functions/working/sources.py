"""Where each value of a member's working comes from, if no step gives it."""

from typing import NamedTuple

from corewall.xl_functions.working.expression import Label, Symbol
from corewall.xl_functions.working.formula_text import label_text


class Source(NamedTuple):
    words: str
    is_printed: bool = False  # the same number stands at the head of the member's pages
    same_as: tuple[str, ...] = ()  # the steps that give it under another symbol
    is_fixed: bool = False  # it does not depend on the forces


_INPUTS = Source("the inputs", is_printed=True, is_fixed=True)
_STEEL = Source("the section and its steel", is_printed=True, is_fixed=True)
_COUNTED = Source("counted or measured on the section and its steel", is_fixed=True)
_FORCES = Source("the table of forces", is_printed=True)
_LIMITS = Source("limits that the clause states")
_PEAKS = Source("the peaks in each record", is_printed=True)


def _alias(*steps: str) -> Source:
    return Source(f"the step for {' or '.join(steps)}", same_as=steps)


# By the symbols as plain text, with spaces between.
_BY_SYMBOLS = {
    "f'c fy fyt f'ce fye λ cc h ln hu hn hw hwcs h,above δu n,storeys l,embed hx,stated Ωo bcf tcf Ie SMS Du D L Qns "
    "wu wu,least s,skin": _INPUTS,
    "Ab db db,hoop db,skin db,held db,outer A's As,least Ag Ast Avf lw tw bw b lbe s n,bars n,layers n,legs "
    "n,across n,along n,vertical n,horizontal n,face n,end": _STEEL,
    "As As,end As,place Ac,web Ac,all t tf lx ly lw,whole b,least x,face y,face x,bar y,bar l,at l,before l,after "
    "l,first l,bars l,back l,leg l,overlap k,along n,curtains n,row n,fewest n,split s,mean l,face": _COUNTED,
    "Pu Pu,compression Pu,tension Vu Vu,max Vux Vuy Tu Mu": _FORCES,
    "Mux Muy": Source("M2 and M3 in the table of forces"),
    "Vu,g Tu,g": Source("the gravity part of the combination"),
    "Vex Vey Te": Source("the whole pier's forces; 0 if not listed"),
    "Nu": Source("Pu; with a suite of ground motions, the mean of their least"),
    "xg yg": Source("on the section: a rectangle's centre; for a stress, a zone's outer corner or a flange's middle"),
    "f'c,min f'c,max fy,max hx,max ρ,max Ωv,min l,past": _LIMITS,
    "D,peak D,mean εc,mean εt,mean Qu": _PEAKS,
    "hs": Source("hu"),
    "c θ": Source("found by trial"),
    "α": Source("found by trial with y, and confirmed in the next step"),
    "Cc Mc": Source("the concrete's rows of the forces in the section, added"),
    "Fs Ms": Source("the bars' rows of the forces in the section, added"),
    "M,cross": Source("the last sum of the forces in the section"),
    "Es": Source("200 000 MPa or 29 000 000 psi, by the standard"),
    "s,clear": Source("the greater of db and 1 in. (25 mm)", is_fixed=True),
    "Ktr": Source("0, unless it is among the inputs"),
    "ψt": Source("1.3 for a beam's bars, taken as top bars; otherwise 1"),
    "ψe": Source("1, for uncoated bars"),
    "ψs": Source("0.8 up to No. 6 (19 mm); otherwise 1"),
    "ψg": Source("1, 1.15 and 1.3 for Grades 60, 80 and 100 (420, 550 and 690)"),
    "φ": Source("a factor that the clause states"),
    "Ve,least": _alias("Ve"),
    "lbe,min": _alias("lbe,corner"),
    "Acw": _alias("Acv"),
    "Mpr1 Mpr2": Source("Mpr at the two ends", same_as=("Mpr", "Mpr,negative", "Mpr,positive")),
    "mx my mT": Source("the step for m in that direction", same_as=("m",)),
    "d'": _alias("d,top", "d,bottom"),
    "s,bars": _alias("s,row"),
    "s,row": _alias("s,face", "s,end"),
    "bc hc l,side": Source("round a group of diagonals, the step for that side", same_as=("b,group", "h,group")),
    "ρ,axial": _alias("Ash/(s bc)"),
    "M,bars": Source("the sum of M,layer", same_as=("M,layer",)),
    "dt": Source("in a beam, d of the last layer", same_as=("d",)),
    "Rn": _alias("Vn"),
    "Rne": _alias("Vne"),
}
SOURCES = {symbol: source for symbols, source in _BY_SYMBOLS.items() for symbol in symbols.split()}


def source_of(label: Label) -> Source | None:
    return SOURCES.get(label_text(label))


def symbols_in(label: Label) -> list[Label]:
    """Of a name that is a small formula of its own, such as 3 tw."""
    return [Label((part,)) for part in label.parts if isinstance(part, Symbol)]
