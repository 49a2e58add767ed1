"""Arguments of design by nonlinear analysis."""

from corewall.core.units import RATIO
from corewall.xl_functions.arguments import Number
from corewall.xl_functions.arguments import quantities as q

FCE = Number("fce", "Expected strength of the concrete, as EXPECTED_FC gives it", q.CONCRETE_STRENGTH)
FYE = Number("fye", "Expected yield strength of the horizontal bars, as EXPECTED_FY gives it", q.STEEL_STRENGTH)
STOREY_HEIGHT = Number("storey_height", "Height of the storey", q.STOREY_HEIGHT)
IMPORTANCE = Number("Ie", "Seismic importance factor of ASCE 7", q.ratio(1, 1.5))
SMS = Number(
    "SMS", "Short-period MCE spectral acceleration, in g; needed only with a dead-load action", q.ratio(0.01, 6)
).optional()
STRAIN_LIMIT = q.Quantity(RATIO, 0.0005, 0.15, 0.01)
