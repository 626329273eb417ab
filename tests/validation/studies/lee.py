"""Lee, Comparative Design of Three Different Types of Interior Stringers (1972), section V: eight cases."""

from support import bridge, checked, record

# Girder, whether composite, his estimate of its weight, the weight he tabulates, and his stresses in psi.
# Where he prints a required and a provided modulus, the stress is the moment over the provided one.
# In case 8 he rounds the sum of his shears up to 80,000 lb; the sum itself is used here.
CASES = {
    1: ("W36X260", False, 260, 260.0, {"bottom-flange": 1368000 * 12 / 952.0, "shear": 2710.8}),
    2: ("W36X230", False, 230, 230.0, {"bottom-flange": 1350000 * 12 / 837.0, "shear": 2987.4}),
    3: (
        "W36X194",
        True,
        200,
        194.0,
        {"bottom-flange": 20775.7, "top-flange": 13035.4, "concrete": 635.5, "shear": 2866.54},
    ),
    4: (
        "W36X150+11x0.75",
        True,
        200,
        178.1,
        {"bottom-flange": 18996.28, "top-flange": 15070.58, "concrete": 636.95, "shear": 3594.64},
    ),
    5: (
        "W36X135+10.5x1",
        True,
        200,
        170.7,
        {"bottom-flange": 19135.04, "top-flange": 16378.99, "concrete": 650.63, "shear": 3787.59},
    ),
    6: ("W33X152++14x0.75", False, 230, 223.4, {"bottom-flange": 1350000 * 12 / 818.26, "shear": 3834.53}),
    7: ("W33X130++14x1", False, 240, 225.2, {"bottom-flange": 1356000 * 12 / 846.26, "shear": 4267.1}),
    8: (
        "PG-13x0.75-58x0.4375-13x0.75",
        False,
        160,
        152.7,
        {"bottom-flange": 19490.5, "shear": (33250 + 46220) / (58 * 7 / 16)},
    ),
}


def evaluation(case, name=None):
    girder, composite, estimate_plf, _, _ = CASES[case]
    changes = {"deck": {"braces_top_flange": case != 1}, "loads": {"assumed_beam_plf": estimate_plf}}
    own = bridge(example="stringer-70ft").assumptions.model_dump(exclude_none=True)
    assumptions = own | {table: own[table] | values for table, values in changes.items()}
    return checked(bridge(example="stringer-70ft", composite=composite, assumptions=assumptions), name or girder)


def stresses(case):
    """(check, published psi, ours)"""
    own = evaluation(case)
    return [(name, psi, 1000 * record(own, name).demand) for name, psi in CASES[case][4].items()]


def weight_plf(case):
    return float(evaluation(case).girders.main.weight_plf[0, 0])
