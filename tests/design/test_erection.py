"""A beam as it is set, against closed forms; the sequence; and the camber flag."""

import json
import math

import pytest

from spanbook.design.details.erection import Erection
from spanbook.design.model.records import worst_of_each
from spanbook.design.model.symbols import SYMBOLS
from support import bridge, checked

PLATE = "PG-18x1-80x0.625-22x1.75"


def erection(name, spans, rules=None, diaphragm="concrete", **keys):
    owner = keys.pop("assumptions", {}) | {"erection": rules or {}, "pier": {"diaphragm": diaphragm}}
    return Erection(checked(bridge(spans, assumptions=owner, **keys), name).lines)


def records(own):
    return worst_of_each(list(own.as_provided()), 0)


def sequence(*given, **keys):
    return " ".join(erection(*given, **keys).describe(0)["sequence"])


def test_one_beam_buckles_as_timoshenko_has_it():
    t = records(erection("W36X150", [70]))[0].terms
    iy, j, cw, sx, length = 270, 10.1, 82_200, 504, 840
    moment = math.pi / length * math.sqrt(29000 * iy * (11200 * j + (math.pi / length) ** 2 * 29000 * cw))
    assert t["F_cr"] == pytest.approx(1.12 * moment / sx, rel=0.02)
    assert t["f_bu"] == pytest.approx(1.4 * 0.150 * 70**2 / 8 * 12 / sx, rel=0.01)
    assert t["M_windset"] == pytest.approx(0.005 * 35.9 / 12 * 70**2 / 8)


def test_a_beam_that_cannot_stand_alone_is_held():
    own = erection("W40X199", [110])
    assert own.describe(0)["spans"] == [
        {"method": "hold crane", "passes": True, "hold_kip": pytest.approx(5 / 8 * 0.199 * 110)}
    ]
    assert "hold crane" in own.notes(0)[0].text
    assert max(r.ratio for r in records(own)) <= 1


def test_only_the_long_span_is_named():
    note = erection("W40X167", [60, 110, 60]).notes(0)[0]
    assert "in span 2:" in note.text
    assert note.text_for_many == note.text.replace(" in span 2", "")


def test_a_long_plate_girder_is_set_in_pairs_and_a_gale_fails_it():
    assert erection(PLATE, [170]).describe(0)["spans"][0] == {
        "method": "braced pairs",
        "passes": True,
        "hold_kip": None,
    }
    gale = erection(PLATE, [200], {"wind_psf": 50})
    assert "FAILS" in gale.failures(0)[0].text
    assert max(r.ratio for r in records(gale)) > 1


def test_the_sequence_is_the_bridges_own():
    assert "pier" not in sequence("W36X150", [70])
    steel, concrete = (sequence("W36X150", [70, 70], diaphragm=kind) for kind in ("steel", "concrete"))
    assert ("wedge" in steel, "shim" in steel, "wedge" in concrete, "shim" in concrete) == (True, False, False, True)
    assert "splices" in sequence("W36X150", [70, 70], construction="continuous")
    braces = {"pour": {"temporary_braces_from_span_ft": 80}}
    assert "temporary brace midway between diaphragms in span 2" in sequence("W36X150", [70, 80], assumptions=braces)


def test_camber_is_flagged_beyond_the_owners_limit():
    camber_in = erection("W40X199", [100]).describe(0)["camber_in"]
    on_steel_in = 5 * (0.199 + 0.02 + 9.75 * 0.128125) / 12 * 1200**4 / (384 * 29000 * 14900)
    assert on_steel_in < camber_in < 1.1 * on_steel_in  # the barriers add a little
    for limit, flagged in ((6, True), (9, False), (0, False)):
        notes = erection("W40X199", [100], {"most_camber_in": limit}).notes(0)
        assert any("Camber" in note.text for note in notes) == flagged


@pytest.mark.parametrize(
    ("name", "spans", "keys"),
    [
        ("W36X150+11x0.75@0.2", [70], {}),
        ("W40X167", [60, 110, 60], {"basis": "lrfd-2007"}),
        (PLATE, [200], {}),
        (PLATE, [160, 160], {"construction": "continuous"}),
    ],
)
def test_every_printed_formula_gives_the_engines_number(name, spans, keys):
    own = erection(name, spans, **keys)
    json.dumps(own.describe(0), allow_nan=False)
    assert len(records(own)) >= 2
    for each in records(own):
        assert set(each.terms) <= set(SYMBOLS)
        for symbol, expression in (step.split(" = ") for step in each.steps):
            assert eval(expression, {"sqrt": math.sqrt, "pi": math.pi}, each.terms) == pytest.approx(each.terms[symbol])
