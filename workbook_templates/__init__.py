"""What Corewall writes for people: templates, reports and drawings."""

from corewall.xl_functions.old_names import keep_old_names

keep_old_names()
