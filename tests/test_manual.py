"""The manual leads somewhere, says what the product says, and is in American spelling."""

import ast
import re

import pytest

from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

BRITISH = re.compile(
    r"\b(?:re)?(?:colours?|centre(?:s|d|lines?)?|licence|neighbours?|favours?|behaviour|grey|metres"
    r"|(?:label|model|bevel)led|(?:special|optim|minim|recogn)ised?)\b",
    re.IGNORECASE,
)


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)$", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_picture_is_there(page):
    for target in re.findall(r"\]\(([^)]+)\)", page.read_text(encoding="utf-8")):
        if target.startswith("http"):
            continue
        name, _, anchor = target.partition("#")
        linked = page.parent / name if name else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), target


def test_the_worked_example_quotes_what_its_commands_give(cli):
    text = (ROOT / "docs/example.md").read_text(encoding="utf-8")
    found = cli("optimize --spans 80,100,80 --width 44 --save best.toml --as-of 2026-12 --json").json
    for design in (found["designs"][0], found["baseline"]):
        assert f"{design['girders']} at {design['spacing_ft']:g} ft | {design['overhang_ft']:g} ft" in text
        assert f"{design['steel_psf']:.2f} | {design['cost_usd_psf']:.2f}" in text
    check = cli("check best.toml --json").json
    assert f"at {check['ratio']:.3f}" in text
    assert f"{check['steel_lb']:,} lb" in text
    assert f"inventory factor is {check['details']['rating']['inventory']['factor']:.2f}" in text


def test_the_manual_templates_and_catalog_are_in_american_spelling():
    files = [*PAGES, *ROOT.glob("templates/*.*"), *ROOT.glob("catalog/*/*.toml")]
    for path in files:
        without_keys = re.sub(r"`\w+`", "", path.read_text(encoding="utf-8"))
        assert not BRITISH.findall(without_keys), path


def test_the_programs_sentences_are_in_american_spelling():
    for path in ROOT.glob("pipeline/**/*.py"):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
        sentences = [text for text in texts if " " in text]  # a single word may be a released key
        assert not BRITISH.findall(" ".join(sentences)), path
