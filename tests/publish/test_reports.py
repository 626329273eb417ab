import re
from pathlib import Path

import pytest

from pdf_tags import assert_accessible
from printed import overlapping_words
from support import pdf_pages, write

BRIDGE = "--spans 80,80 --width 44 --girders 5"
SIMPLE = "--spans 60 --width 44 --girders 5"


@pytest.mark.parametrize(
    "words",
    [
        "three-span --shape W40X249",
        "stringer-70ft --shape W36X302",
        f"{BRIDGE} --shape W40X249 --basis cdot-2008",
        f"{BRIDGE} --shape PG-18x1.5-48x0.625-18x1.75 --continuous --girder exterior",
    ],
)
def test_the_calculation_shows_the_governing_check(cli, words):
    result = cli(f"check {words} --json --report out.pdf").json
    governing, text = max(result["checks"], key=lambda check: check["ratio"]), " ".join(pdf_pages("out.pdf"))
    assert governing["article"] in text and f"{result['ratio']:.3f}" in text and "Not checked" in text
    assert overlapping_words("out.pdf") == []
    assert assert_accessible("out.pdf").all("TH")


def test_the_calculation_gives_each_girders_braces_and_both_its_dc1_moments(cli):
    words = "check --spans 72 --width 44 --girders 5 --json --report out.html --shape"
    details = cli(words, "W40X397 exterior, W40X183 interior").json["details"]
    text = " ".join(re.sub(r"<[^>]+>", " ", Path("out.html").read_text(encoding="utf-8")).split())
    girders = details["framing"]["girders"]
    for girder in girders:
        line = details["girders"][girder["position"]]
        assert girder["dc1_alone_kipft"] == pytest.approx([line["dc1_klf"] * 72**2 / 8])
    outer = girders[0]
    (alone_kipft,) = outer["dc1_alone_kipft"]
    (in_grid_kipft,) = outer["dc1_in_grid_kipft"]
    assert in_grid_kipft > alone_kipft  # the stiffer beam draws load
    assert details["girders"]["exterior"]["moments"][5]["dc1_kipft"] == pytest.approx(in_grid_kipft)
    assert f"G1, exterior 1 0, 12, 24, 36, 48, 60, 72 {alone_kipft:,.0f} {in_grid_kipft:,.0f}" in text
    assert "G2, interior 1 0, 12, 18, 24, 36, 48, 54, 60, 72" in text and "worse of two" in text


@pytest.mark.parametrize("basis", ["cdot-2008", "asd-1969"])
def test_the_older_bases_weigh_beams_between_centerlines(cli, basis):
    spans = "80,80" if basis == "cdot-2008" else "80"
    result = cli(f"check --spans {spans} --width 44 --girders 5 --shape W40X324 --basis {basis} --json").json
    assert result["takeoff"]["longest_piece_ft"] == 80
    assert result["takeoff"]["beams_lb"] == 5 * len(spans.split(",")) * 80 * 324


def test_a_failing_beam_still_gets_its_calculation(cli, folder):
    cli(f"check {BRIDGE} --shape W30X90 --report out.html", status=1)
    assert "fails" in (folder / "out.html").read_text(encoding="utf-8").lower()


def test_compare_prices_only_what_has_a_rate_and_labels_assumptions(cli):
    types = cli(f"compare {SIMPLE} --costs colorado-2008 --json").json["types"]
    assert {each["cost_usd_psf"] is None for each in types if each["shape"].startswith("PG")} == {True}
    assert types[0]["shape"] == cli(f"design {SIMPLE} --json").json["designs"][0]["shape"]
    write("catalog/costs/mine.toml", 'extends = "colorado-2008"\n[other]\nplate_usd_per_lb = 0.9\n')
    priced = cli(f"compare {BRIDGE} --costs mine --json --report out.pdf").json["types"]
    assert all(each["cost_usd_psf"] for each in priced if each["shape"].startswith("PG"))
    text = " ".join(pdf_pages("out.pdf"))
    assert "field splices" in text and "assum" in text
    assert assert_accessible("out.pdf").all("TH")


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.svg", b"<"), ("a.pdf", b"%PDF")])
def test_envelopes_are_plotted(cli, folder, name, start):
    cli("analyze --spans 24,30m --units si --plot", name)
    assert (folder / name).read_bytes().startswith(start)


def test_a_template_that_keeps_no_macro_borrows_them_all(cli, folder):
    command = "check --spans 50,50 --width 39 --girders 5 --shape W33X130 --report"
    cli(f"{command} shipped.html")
    (folder / "templates").mkdir()
    for name in ("reports", "parts"):
        (folder / f"templates/{name}.html.j2").write_text("{# Nothing of ours yet. #}", encoding="utf-8")
    cli(f"{command} borrowed.html")
    assert (folder / "borrowed.html").read_bytes() == (folder / "shipped.html").read_bytes()
