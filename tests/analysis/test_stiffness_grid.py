"""The reference grid against closed forms, so that it can be trusted to test the product."""

import numpy as np
import pytest
from pytest import approx

from stiffness_grid import Piece, solve

SPAN_FT = 80
SPACING_FT = 9.25
DIAPHRAGM_IN4 = 843
RIGID_IN4 = 1e9
INSIDE = Piece(SPAN_FT, 11_600, 1.39, j_in4=14.0, cw_in6=99_700)
OUTSIDE = Piece(SPAN_FT, 19_600, 1.31, j_in4=38.1, cw_in6=334_000)
FIVE_GIRDERS = [[OUTSIDE], [INSIDE], [INSIDE], [INSIDE], [OUTSIDE]]
THREE_LINES = [(bay, x_ft, x_ft) for bay in range(4) for x_ft in (20, 40, 60)]
# Rigidities of the inside girder and of a diaphragm, in kips and feet.
EI = 29_000 * INSIDE.inertia_in4 / 144
GJ = 11_200 * INSIDE.j_in4 / 144
ECW = 29_000 * INSIDE.cw_in6 / 144**2
DIAPHRAGM_EI = 29_000 * DIAPHRAGM_IN4 / 144


def midspan_moments_kipft(grid):
    return [grid.moment_kipft(girder, SPAN_FT / 2) for girder in range(len(grid.beams))]


def test_simple_spans_carry_their_own_loads():
    grid = solve([80, 50], SPACING_FT, [[(130, 11_600, 2)]], [], 0, point_loads=[(0, 90, 10)])
    assert grid.reactions_kip(0) == approx([80, 80 + 50 + 8, 50 + 2])
    assert grid.moment_kipft(0, 30) == approx(2 * 30 * 50 / 2)
    assert grid.moment_kipft(0, 90) == approx(2 * 10 * 40 / 2 + 10 * 10 * 40 / 50)
    assert grid.deflection_in(0, 30) == approx(12 * 2 * 30 * (80**3 - 2 * 80 * 30**2 + 30**3) / (24 * EI))


def test_two_continuous_spans_with_one_loaded():
    grid = solve([80, 80], SPACING_FT, [[(160, 11_600, 2)]], [], 0, continuous=True, loaded_spans=[1])
    assert grid.reactions_kip(0) == approx(np.array([-1, 10, 7]) * 2 * 80 / 16)
    assert grid.moment_kipft(0, 80) == approx(-2 * 80**2 / 16)


def test_a_stepped_girder_deflects_as_virtual_work_says():
    pieces = [(20, 11_600, 0), (60, 23_200, 0), (80, 11_600, 0)]
    grid = solve([80], SPACING_FT, [pieces], [], 0, point_loads=[(0, 40, 10)])
    assert grid.deflection_in(0, 40) == approx(12 * 10 / 6 * (20**3 / EI + (40**3 - 20**3) / (2 * EI)))


@pytest.mark.parametrize(
    ("inertia_in4", "moments_kipft", "deflections_in", "diaphragm_kipft"),
    [
        (0, [1048, 1112, 1112], [2.12, 3.81, 3.81], 0),
        (DIAPHRAGM_IN4, [1300, 920, 992], [2.60, 3.19, 3.43], 85),
        (RIGID_IN4, [1453, 842, 842], [2.92, 2.92, 2.92], 138),
    ],
)
def test_five_girders_agree_with_an_earlier_calculation(inertia_in4, moments_kipft, deflections_in, diaphragm_kipft):
    """The figures are the project's own earlier calculation, not a published example."""
    grid = solve([SPAN_FT], SPACING_FT, FIVE_GIRDERS, THREE_LINES, inertia_in4)
    assert midspan_moments_kipft(grid)[:3] == approx(moments_kipft, abs=0.5)
    assert [grid.deflection_in(girder, 40) for girder in range(3)] == approx(deflections_in, abs=0.005)
    assert grid.greatest_diaphragm_moment_kipft == approx(diaphragm_kipft, abs=0.5)


@pytest.mark.parametrize("skew_deg", [0, 45, -60])
def test_one_line_parallel_to_the_supports_shares_a_point_load(skew_deg):
    """The line is a simple beam on the two outer girders, which props the middle one."""
    girders = [[INSIDE._replace(load_klf=0)]] * 3
    line = [(0, 40, 40), (1, 40, 40)]
    grid = solve([SPAN_FT], SPACING_FT, girders, line, DIAPHRAGM_IN4, skew_deg=skew_deg, point_loads=[(1, 40, 100)])
    line_ft = 2 * SPACING_FT / np.cos(np.radians(skew_deg))
    girder_ft_per_kip = SPAN_FT**3 / (48 * EI)
    prop_kip = 100 * girder_ft_per_kip / (1.5 * girder_ft_per_kip + line_ft**3 / (48 * DIAPHRAGM_EI))
    assert midspan_moments_kipft(grid) == approx(np.array([prop_kip / 2, 100 - prop_kip, prop_kip / 2]) * SPAN_FT / 4)
    assert grid.greatest_diaphragm_moment_kipft == approx(prop_kip * line_ft / 4)


def test_staggered_diaphragms_carry_nothing_without_torsion():
    staggered = [(bay, x_ft + bay, x_ft + bay) for bay, x_ft, _ in THREE_LINES]
    grid = solve([SPAN_FT], SPACING_FT, FIVE_GIRDERS, staggered, DIAPHRAGM_IN4)
    assert midspan_moments_kipft(grid) == approx([row[0].load_klf * SPAN_FT**2 / 8 for row in FIVE_GIRDERS])
    assert grid.greatest_diaphragm_moment_kipft == approx(0, abs=1e-6)


def test_two_girders_share_load_by_twisting():
    """One diaphragm at midspan twists both girders, each a beam with a central torque and ends free to warp."""
    girders = [[INSIDE], [INSIDE._replace(load_klf=0)]]
    grid = solve([SPAN_FT], SPACING_FT, girders, [(0, 40, 40)], DIAPHRAGM_IN4, torsion=True)
    a_ft = np.sqrt(ECW / GJ)
    twist_per_kipft = (SPAN_FT / 2 - a_ft * np.tanh(SPAN_FT / (2 * a_ft))) / (2 * GJ)
    # The middle diaphragm bends in double curvature under the whole torque, and each end one under half.
    twist_per_kipft += 1.5 * SPACING_FT / (6 * DIAPHRAGM_EI)
    gap_ft = 5 * INSIDE.load_klf * SPAN_FT**4 / (384 * EI)
    shear_kip = gap_ft / (2 * SPAN_FT**3 / (48 * EI) + twist_per_kipft * SPACING_FT**2 / 2)
    assert grid.moment_kipft(1, 40) == approx(shear_kip * SPAN_FT / 4, rel=1e-4)
    assert grid.greatest_diaphragm_moment_kipft == approx(shear_kip * SPACING_FT / 2, rel=1e-4)


@pytest.mark.parametrize("skew_deg", [30, -60])
def test_rigid_skewed_end_diaphragms_restrain_the_girder_ends(skew_deg):
    """Each end must twist by its slope times tan(skew), so the girder is in uniform torsion."""
    grid = solve([SPAN_FT], SPACING_FT, [[INSIDE]] * 2, [], RIGID_IN4, skew_deg=skew_deg, torsion=True)
    tangent = np.tan(np.radians(skew_deg))
    end_kipft = INSIDE.load_klf * SPAN_FT**2 / 12 / (1 + EI / (GJ * tangent**2))
    assert INSIDE.load_klf * SPAN_FT**2 / 8 - grid.moment_kipft(0, 40) == approx(end_kipft, rel=1e-4)
    # The end torques add to the reaction at the obtuse corners. With a positive skew, girder 0 ends at one.
    shift_kip = 2 * end_kipft / tangent / SPACING_FT
    half_kip = INSIDE.load_klf * SPAN_FT / 2
    assert np.array(grid.reactions_kip(0)) - half_kip == approx([-shift_kip, shift_kip], rel=1e-4)


@pytest.mark.parametrize("torsion", [False, True])
def test_a_skewed_continuous_grid_is_in_equilibrium(torsion):
    girders = [[row[0]._replace(to_ft=140)] for row in FIVE_GIRDERS]
    square_lines = [
        (bay, x_ft - bay * SPACING_FT, x_ft - (bay + 1) * SPACING_FT) for bay in range(4) for x_ft in (45, 70, 125)
    ]
    grid = solve(
        [80, 60], SPACING_FT, girders, square_lines, DIAPHRAGM_IN4, continuous=True, skew_deg=45, torsion=torsion
    )
    unbalanced = np.zeros(3)
    for girder, (piece,) in enumerate(girders):
        forces_kip = [*grid.reactions_kip(girder), -piece.load_klf * 140]
        for x_ft, force_kip in zip([0, 80, 140, 70], forces_kip, strict=True):
            unbalanced += force_kip * np.array([1, x_ft + girder * SPACING_FT, girder * SPACING_FT])
    assert unbalanced == approx(0, abs=1e-3)


@pytest.mark.parametrize("stagger_ft", [1e-9, 1e-4, 0.02, 0.099, 0.101])
def test_braces_very_close_together_act_as_one_line(stagger_ft):
    staggered = [(bay, x_ft + bay % 2 * stagger_ft, x_ft + bay % 2 * stagger_ft) for bay, x_ft, _ in THREE_LINES]
    grid = solve([SPAN_FT], SPACING_FT, FIVE_GIRDERS, staggered, DIAPHRAGM_IN4, torsion=True)
    unbroken = solve([SPAN_FT], SPACING_FT, FIVE_GIRDERS, THREE_LINES, DIAPHRAGM_IN4, torsion=True)
    assert midspan_moments_kipft(grid) == approx(midspan_moments_kipft(unbroken), rel=1e-6 + 0.02 * stagger_ft)


def test_an_incomplete_model_is_refused():
    with pytest.raises(ValueError, match="stop short"):
        solve([90], SPACING_FT, [[INSIDE]], [], 0)
    with pytest.raises(ValueError, match="off the girder"):
        solve([SPAN_FT], SPACING_FT, [[INSIDE]] * 2, [(0, 78, 82)], DIAPHRAGM_IN4)
    with pytest.raises(ValueError, match="needs J and Cw"):
        solve([SPAN_FT], SPACING_FT, [[INSIDE[:3]]] * 2, [], DIAPHRAGM_IN4, torsion=True)
