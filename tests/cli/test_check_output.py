"""What `check` and `design` say to a person."""

import pytest

BRIDGE = "--spans 80,80 --width 44 --girders 5"


def test_the_verdict_comes_first_and_then_the_worst_of_each_limit_state(cli):
    result, lines = cli(f"check {BRIDGE} --shape W40X215 --json").json, cli(f"check {BRIDGE} --shape W40X215").out
    assert lines.startswith(f"W40X215 passes: ratio {result['ratio']:.3f}.")
    assert len(lines.splitlines()) < 40
    for state, name in (("strength", "Flexure"), ("service", "Service"), ("fatigue", "Fatigue")):
        worst = max((c for c in result["checks"] if c["limit_state"] == state), key=lambda c: c["ratio"])
        (row,) = (line for line in lines.splitlines() if line.startswith(f"{name}  "))
        assert worst["title"] in row and row.endswith(f"{worst['ratio']:.3f}")


def test_the_calculation_names_the_limit_states_as_the_terminal_does(cli, folder):
    out = cli(f"check {BRIDGE} --shape W40X215 --report c.html").out
    page = (folder / "c.html").read_text(encoding="utf-8")
    for name in ("Flexure", "Shear", "Service", "Construction", "Fatigue", "Deflection", "Proportion", "Detailing"):
        assert f"\n{name}  " in out and f">{name}</t" in page


def test_an_item_that_costs_nothing_is_not_printed(cli):
    assert "Contingency" not in cli(f"design {BRIDGE}").out


def test_every_failing_check_is_shown_and_a_flag_gives_the_rest(cli):
    words = f"check {BRIDGE} --shape W36X135"
    checks, brief, whole = (
        cli(f"{words} --json", status=1).json["checks"],
        *(cli(f"{words} {flag}", status=1).out for flag in ("", "--all")),
    )
    failing = [check for check in checks if check["ratio"] > 1]
    rows = [line for line in brief.splitlines() if line.endswith("FAILS")]
    assert len(rows) >= len(failing) > 5
    assert all(any(c["title"] in row and f"{c['ratio']:.3f}" in row for row in rows) for c in failing)
    assert all(check["id"] in whole for check in checks if not check["feasibility"])


def test_a_failing_detail_is_told_with_the_verdict(cli, folder):
    (folder / "b.toml").write_text("[assumptions.bearings]\npads = [[8, 12, 0.5, 3]]\n", encoding="utf-8")
    third = cli(f"check b.toml {BRIDGE} --shape W40X215").out.splitlines()[2]
    assert "What fails" in third and "compressive stress" in third


@pytest.mark.parametrize("flag", ["", "--all"])
def test_design_keeps_the_caveats_that_are_particular_to_the_bridge(cli, folder, flag):
    (folder / "b.toml").write_text('[assumptions.method]\nomit = ["fatigue"]\n', encoding="utf-8")
    out = cli(f"design b.toml {BRIDGE} {flag}").out
    assert "Left out by the assumptions. Fatigue" in out
    assert "seismic" in out
    assert ("cantilevered stages" in out) == bool(flag)


@pytest.mark.parametrize("girders", ["", "--girders 5"])
def test_design_marks_every_row_whose_details_fail(cli, folder, girders):
    (folder / "b.toml").write_text("[assumptions.bearings]\npads = [[8, 12, 0.5, 3]]\n", encoding="utf-8")
    words = f"design b.toml --spans 80 --width 44 {girders}"
    assert cli(words).out.count("; a detail fails") == len(cli(f"{words} --json").json["designs"]) > 1


def test_design_warns_of_each_cost_model_that_it_shows(cli):
    assert "April 2008: The fabrication" in cli(f"design {BRIDGE} --costs colorado --costs colorado-2008").err


def test_a_note_of_compare_names_the_types_that_it_is_about(cli):
    bridge = "--spans 70 --width 44 --girders 5"
    result = cli(f"compare {bridge} --json").json
    (note,) = (note for note in result["notes"] if note.startswith("A single beam cannot stand alone"))
    for row in result["types"]:
        own = cli(f"check {bridge} --shape {row['shape']} --json").json["notes"]
        named = note.rpartition("(")[2].removesuffix(".)").split("; ")
        assert (row["type"] in named) == any(note.startswith(each) for each in own)
