"""The commands, flags and Python names that programs rely on. Add to public-surface.txt; never take from it."""

import inspect
import re

import pytest
from typer.main import get_command

import spanbook
from spanbook.cli.app import make_app
from support import ROOT

pytestmark = pytest.mark.usefixtures("shared_designs")


def command_lines(command, words):
    names = [max(each.opts, key=len) if each.opts[0].startswith("-") else each.name.upper() for each in command.params]
    yield " ".join([*words, *names])
    for name, inner in getattr(command, "commands", {}).items():
        yield from command_lines(inner, [*words, name])


def python_lines():
    for name in spanbook.__all__:
        member = getattr(spanbook, name)
        if inspect.isclass(member):
            yield f"class {name}({', '.join(base.__name__ for base in member.__bases__)})"
        else:
            parameters = [each.replace(annotation=each.empty) for each in inspect.signature(member).parameters.values()]
            yield f"def {name}{inspect.Signature(parameters)}"


def still_serves(pinned, line):
    """Whether a line only adds to a pinned one: flags, keyword arguments at its end, or a default."""
    old, new = (re.split(r",? |[()]", each.strip(")")) for each in (pinned, line))
    if pinned.startswith("spanbook"):
        return [word for word in old if word[0] != "-"] == [word for word in new if word[0] != "-"] and set(old) <= set(
            new
        )
    return len(old) <= len(new) and all(a in (b, b.partition("=")[0]) for a, b in zip(old, new, strict=False))


def test_the_public_surface_is_pinned_and_only_grows():
    pinned = (ROOT / "tests/fixtures/public-surface.txt").read_text(encoding="utf-8").splitlines()
    lines = [*command_lines(get_command(make_app()), ["spanbook"]), *python_lines()]
    assert [line for line in lines if line not in pinned] == []
    assert [each for each in pinned if not any(still_serves(each, line) for line in lines)] == []


def test_python_gives_the_command_lines_answers_as_tables(cli):
    flags, bridge = "--spans 60,60 --width 39 --girders 5", {"spans_ft": [60, 60], "width_ft": 39, "girders": 5}
    designs = spanbook.design_bridge(bridge)
    assert list(designs.cost_usd_psf) == [
        each["cost_usd_psf"] for each in cli(f"design {flags} --json").json["designs"]
    ]
    checks = spanbook.check_bridge(bridge, designs["shape"][0])
    assert checks.attrs["passes"] and 0.5 < checks.ratio.max() <= 1
    assert spanbook.compare(bridge)["shape"][0] == designs["shape"][0]
    assert spanbook.set_price("2026-12", "81.50/cwt") == spanbook.list_prices().usd_per_lb.iloc[-1] == 0.815
