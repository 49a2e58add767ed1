"""The invented building's forces, against statics."""

import numpy as np
import pytest

from corewall.workbook_templates.examples.cores import Core


def test_a_core_is_in_equilibrium_over_its_height():
    actions = Core("L", base_shear=(600, 300)).actions(3, 1000, 1.0)
    top, bottom = actions[:, 0], actions[:, 1]
    assert top[:-1, 1:, 4:] == pytest.approx(bottom[1:, 1:, 4:])
    assert not top[-1, 1:, 4:].any()
    assert (bottom - top)[..., [5, 4]] == pytest.approx(1000 * bottom[..., [1, 2]])
    # Floor forces of 100, 200 and 300 at 1, 2 and 3 m; 9 m of wall.
    assert bottom[0, [0, 1, 2], [0, 5, 4]] == pytest.approx(np.array([27_000, 1.4e6, 0.7e6]))
