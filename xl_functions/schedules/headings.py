"""The headings that each schedule reads, by the name of its function."""

from corewall.xl_functions.schedules.columns import BEAM_FIELDS, STIFFNESS_FIELDS, TARGET_FIELDS, WALL_FIELDS
from corewall.xl_functions.schedules.performance_columns import PERFORMANCE_FIELDS

SCHEDULE_FIELDS = {
    "STIFFNESS_SCHEDULE": STIFFNESS_FIELDS,
    "STIFFNESS_TARGETS": TARGET_FIELDS,
    "COUPLING_SCHEDULE": BEAM_FIELDS,
    "WALL_SCHEDULE": WALL_FIELDS,
    "PERFORMANCE_SCHEDULE": PERFORMANCE_FIELDS,
}
