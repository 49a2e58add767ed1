"""Seeded random sections: equilibrium against the fibre model, and invariance under changes of axes."""

import numpy as np
import pytest

from corewall.xl_functions import WALL_BIAXIAL_RATIO, WALL_C, WALL_MN, WALL_MPR, WALL_PHI_MN

from .fibres import SIZE, Fibres
from .tools import within


def random_wall(seed):
    """A web and up to three flanges anywhere along it, which may overlap; bars; Pu, fc and fy; and an angle."""
    rng = np.random.default_rng(seed)
    lw, tw = rng.integers(60, 150), rng.integers(10, 20)
    boxes = [(0, 0, lw, tw)]
    for x in rng.integers(0, lw - 10, rng.integers(0, 4)):
        boxes.append((x, -rng.integers(0, 30), x + rng.integers(10, 20), tw + rng.integers(0, 30)))
    section = np.array(boxes) * SIZE
    bars = np.array(
        [(*rng.uniform(box[:2] + 40, box[2:] - 40), rng.uniform(200, 800)) for box in section for _ in range(8)]
    )
    fc, fy = rng.uniform(25, 80), rng.uniform(300, 690)
    Pu = rng.uniform(-0.2 * fy * bars[:, 2].sum(), 0.4 * fc * lw * tw * SIZE**2) / 1000
    return section, bars, (Pu, fc, fy), rng.uniform(0, 360)


@pytest.mark.parametrize("seed", range(20))
def test_the_neutral_axis_puts_the_section_in_equilibrium(seed):
    section, bars, (P, fc, fy), angle = random_wall(seed)
    c, Mn = (f(section.tolist(), bars.tolist(), P, fc, fy, "SI", angle) for f in (WALL_C, WALL_MN))
    model = Fibres(section, bars, fc, fy)
    assert model.actions(c, angle)[0] == pytest.approx(P, abs=2e-4 * fc * model.Ag / 1000)
    assert model.moment(c, angle) == within(Mn, 0.2)


# name: the matrix and the shift that are applied to every point
CHANGES = {
    "moved": ([[1, 0], [0, 1]], (-123_456.7, 9876.5)),
    "mirrored in x": ([[-1, 0], [0, 1]], (0, 0)),
    "mirrored in y": ([[1, 0], [0, -1]], (0, 0)),
    "turned 90 degrees": ([[0, -1], [1, 0]], (0, 0)),
    "turned 180 degrees and moved": ([[-1, 0], [0, -1]], (500, 700)),
}


def changed(section, bars, name):
    matrix, shift = map(np.array, CHANGES[name])
    corners = section.reshape(-1, 2) @ matrix.T + shift
    return corners.reshape(-1, 4).tolist(), np.column_stack([bars[:, :2] @ matrix.T + shift, bars[:, 2]]).tolist()


@pytest.mark.parametrize("seed", range(20, 30))
def test_strength_does_not_depend_on_the_axes(seed):
    section, bars, given, angle = random_wall(seed)

    def strengths(wall, angle):
        return [f(*wall, *given, "SI", angle) for f in (WALL_MN, WALL_MPR, WALL_C, WALL_PHI_MN)]

    original = strengths((section.tolist(), bars.tolist()), angle)
    for name, (matrix, _) in CHANGES.items():
        x, y = np.array(matrix) @ (np.cos(np.radians(angle)), np.sin(np.radians(angle)))
        assert strengths(changed(section, bars, name), np.degrees(np.arctan2(y, x))) == within(original, 1e-5), name


@pytest.mark.parametrize(("seed", "name"), list(enumerate(CHANGES, 30)))
def test_the_biaxial_ratio_does_not_depend_on_the_axes(seed, name):
    section, bars, (Pu, fc, fy), angle = random_wall(seed)
    moment = 1000 * np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    original = WALL_BIAXIAL_RATIO(section.tolist(), bars.tolist(), Pu, moment[1], moment[0], fc, fy)
    Muy, Mux = np.array(CHANGES[name][0]) @ moment
    assert WALL_BIAXIAL_RATIO(*changed(section, bars, name), Pu, Mux, Muy, fc, fy) == within(original, 1e-4)
