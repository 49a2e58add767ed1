"""What a cell of a stiffness table can hold besides a plain number."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TypeAlias

from corewall.core.aci import Aci
from corewall.core.errors import InputError, needed, require
from corewall.core.materials import concrete_modulus
from corewall.core.maths import Num, anywhere, at_least, clip, interpolate, minimum, where
from corewall.core.provision import Provision
from corewall.core.units import RATIO
from corewall.core.working import note, step


@dataclass(frozen=True)
class Member:
    """What is known about a member. A rule refuses if it needs something that is missing."""

    axial_ratio: Num | None = None  # P/(Ag f'c), compression positive
    span_ratio: Num | None = None  # ln/h
    layout: str = "diagonal"
    mu: Num | None = None
    rho: Num | None = None  # Ast/Ag
    fc: Num | None = None
    RdRo: Num | None = None
    gamma_w: Num | None = None
    metric: bool = True
    split_shear: bool = False  # give modifiers for flexure and shear apart, where Ie/Ig holds both

    def span(self) -> Num:
        return needed(self.span_ratio, "span_ratio", "this stiffness depends on ln/h")

    def axial(self) -> Num:
        return needed(self.axial_ratio, "axial_ratio", "this stiffness depends on P/(Ag f'c)")


class Rule(ABC):
    @abstractmethod
    def factor(self, symbol: str, provision: Provision, member: Member) -> Num: ...

    @abstractmethod
    def __str__(self) -> str: ...


Entry: TypeAlias = float | Rule


class EmptyCell(InputError):
    """The table gives no value."""


@dataclass(frozen=True)
class Empty(Rule):
    why: str = "the table leaves this cell empty"

    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        raise EmptyCell(f"{provision.citation} gives no {symbol} for this component: {self.why}")

    def __str__(self) -> str:
        return "not given" if self == Empty() else f"not given: {self.why}"


@dataclass(frozen=True)
class ByAxialLoad(Rule):
    low_ratio: float
    low: float
    high_ratio: float
    high: float

    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        axial_ratio, ratios, factors = member.axial(), (self.low_ratio, self.high_ratio), (self.low, self.high)
        return step(symbol, RATIO, provision, interpolate(axial_ratio, ratios, factors))

    def __str__(self) -> str:
        return f"{self.low} at P/(Ag f'c) <= {self.low_ratio}, {self.high} at >= {self.high_ratio}, linear between"


@dataclass(frozen=True)
class BySpan(Rule):
    slope: float
    cap: float | None = None

    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        span_ratio = member.span()
        if self.cap is None:
            return step(symbol, RATIO, provision, float(self.slope) * span_ratio)
        return step(symbol, RATIO, provision, minimum(float(self.slope) * span_ratio, float(self.cap)))

    def __str__(self) -> str:
        return f"{self.slope} ln/h" if self.cap is None else f"min({self.slope} ln/h, {self.cap})"


class SteelInTension(Rule):
    """Ec Ag in compression and Es Ast in tension, both as multiples of Ec Ag."""

    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        if member.axial_ratio is None or not anywhere(member.axial_ratio < 0):
            note("In net tension use Es Ast instead: give a negative axial_ratio, with rho and fc.", provision)
            return step(symbol, RATIO, provision, 1.0)
        axial_ratio, rho, fc = member.axial_ratio, member.rho, member.fc
        if rho is None or fc is None:
            require(axial_ratio >= 0, "rho and fc are needed: in tension the axial stiffness is Es Ast, not Ec Ag")
        assert rho is not None and fc is not None
        aci = Aci(2019, member.metric)
        Ec = concrete_modulus(aci, fc)
        return step(symbol, RATIO, provision, where(axial_ratio < 0, aci.Es * rho / Ec, 1.0))

    def __str__(self) -> str:
        return "1.0; Es Ast in tension"


@dataclass(frozen=True)
class ByLayout(Rule):
    diagonal: float
    conventional: float

    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        diagonal = member.layout == "diagonal"
        return step(symbol, RATIO, provision, float(self.diagonal) if diagonal else float(self.conventional))

    def __str__(self) -> str:
        return f"{self.diagonal} diagonal, {self.conventional} conventional"


class CsaColumn(Rule):
    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        axial_ratio = member.axial()
        require(
            at_least(axial_ratio, 0),
            "axial_ratio = {ratio} is tension, which CSA's rule does not cover",
            ratio=axial_ratio,
        )
        return step(symbol, RATIO, provision, minimum(0.5 + 0.6 * axial_ratio, 1.0))

    def __str__(self) -> str:
        return "min(0.5 + 0.6 Ps/(f'c Ag), 1.0)"


class CsaWall(Rule):
    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        RdRo = needed(member.RdRo, "RdRo", "CSA's wall stiffness depends on Rd Ro and gamma_w")
        gamma_w = needed(member.gamma_w, "gamma_w", "CSA's wall stiffness depends on Rd Ro and gamma_w")
        return step(symbol, RATIO, provision, clip(1.0 - 0.35 * (RdRo / gamma_w - 1), 0.5, 1.0))

    def __str__(self) -> str:
        return "1.0 - 0.35 (Rd Ro/gamma_w - 1), within 0.5 and 1.0"


class Atc72Shear(Rule):
    def factor(self, symbol: str, provision: Provision, member: Member) -> Num:
        span_ratio = member.span()
        return step(symbol, RATIO, provision, interpolate(span_ratio, (1.4, 2.0), (0.1, 0.4)))

    def __str__(self) -> str:
        return "0.1 at ln/h <= 1.4, 0.4 at >= 2.0, linear between"
