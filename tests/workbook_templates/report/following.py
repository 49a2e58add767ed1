"""Follows a member's printed pages as a reader would, and lists each value that comes from nowhere."""

import math
import re

from corewall.xl_functions.working.expression import Named, leaves
from corewall.xl_functions.working.figures import figures_for
from corewall.xl_functions.working.formula_text import label_text
from corewall.xl_functions.working.sources import source_of, symbols_in


def numbers_at_the_head(pages):
    texts = list(pages.inputs.values())
    for table in (*pages.steel, *pages.before, *pages.elsewhere):
        texts += [table.note, *(cell for row in table.rows for cell in row)]
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?(?:e-\d+)?", " ".join(texts))]


def is_among(value, numbers):
    return any(math.isclose(abs(value), abs(number), rel_tol=1e-3, abs_tol=1e-5) for number in numbers)


def unexplained(pages):
    """Each symbol of a formula must be an earlier step's, with that value, or have a source. If the source is said to
    print it, the number must be there."""
    units, printed = figures_for(pages.member.table.units).shown, numbers_at_the_head(pages)
    is_turned = any("anticlockwise from the pier's axis 2" in table.note for table in (*pages.before, *pages.elsewhere))
    given, faults = {}, set()
    for row in pages.working:
        parts = [part for sentence in (row.formula, *row.asides) for part in sentence if not isinstance(part, str)]
        for leaf in (leaf for part in parts for leaf in leaves(part) if isinstance(leaf, Named)):
            name, value, source = label_text(leaf.label), leaf.value / units[leaf.kind].size, source_of(leaf.label)
            if any(is_among(value, given.get(one, ())) for one in (name, *(source.same_as if source else ()))):
                continue
            if source is None:  # a small formula of its own, such as 3 tw
                symbols = symbols_in(leaf.label)
                is_sound = len(leaf.label.parts) > 1 and not re.search(r"[a-z]{3} ", name) and symbols
                is_sound = is_sound and all(source_of(one) or label_text(one) in given for one in symbols)
            elif source.is_printed:
                is_sound = not value or is_among(value, printed) or (is_turned and "forces" in source.words)
            else:
                is_sound = not source.same_as
            if not is_sound:
                faults.add(f"{name} = {value:.4g} in {label_text(row.label) if row.label else row.text}")
        if row.label and row.exact is not None:
            given.setdefault(label_text(row.label), []).append(row.exact)
        for _, figures in row.grid.rows if row.grid else ():
            for (label, _), figure in zip(row.grid.columns, figures, strict=True):
                given.setdefault(label_text(label), []).extend([figure.value] if figure else [])
    return sorted(faults)
