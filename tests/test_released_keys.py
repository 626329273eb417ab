"""Every JSON key, check id, term, cost item and column that release 1.0.0 gave is still given.

tests/fixtures/released-keys.json is what this file prints when it is run on that release, in an empty folder.
"""

import csv
import io
import json
import warnings
from contextlib import redirect_stdout, suppress
from pathlib import Path

import spanbook
from spanbook.cli import run

DECK = "--width 44 --girders 5"
COMMANDS = [
    f"check --spans 70 {DECK} --shape W36X150+11x0.75@0.1",
    f"check --spans 70 {DECK} --shape PG-14x0.875-42x0.5-16x1.25 --basis asd-1969",
    f"check --spans 80,80 {DECK} --shape W40X215",
    f"check --spans 80,80 {DECK} --shape W40X215 --basis cdot-2008",
    f"check --spans 70,90,70 {DECK} --shape HG-14x0.875-42x0.5-16x1.25 --basis lrfd-2007 --continuous",
    f"design --spans 70 {DECK}",
    f"design --spans 80,80 {DECK} --costs colorado-2008 --costs colorado-2008",
    f"design --spans 120 {DECK} --kind plate --stiffened --count 1",
    f"design --spans 70 {DECK} --max-depth 10",
    f"compare --spans 60 {DECK}",
    "analyze --spans 80,80 --units si --inertia 9000",
    "price import list.csv --month 2025-11",
    "price list",
    "diff output/chart/2025-10 output/chart/2025-11",
]
BOOK = 'title = "T"\n[[families]]\nname = "f"\nspans_ft = [50]\n[[widths]]\nwidth_ft = 39\ngirders = [4]\n'
FILES = {
    "chart.toml": BOOK,
    "study.toml": BOOK + '[[types]]\nkind = "plate"\n',
    "list.csv": "section,weight range,price ($/cwt)\nW36x12,135-256,71\n",
}


def keys(value, at=""):
    """Each path, with the names under it. A list's members go by their id or type."""
    if isinstance(value, dict):
        yield from ((at, key) for key in value)
        for key, inner in value.items():
            yield from keys(inner, f"{at}.{key}")
    elif isinstance(value, list):
        for inner in value:
            name = inner.get("id", inner.get("type", "")) if isinstance(inner, dict) else ""
            yield from keys(inner, f"{at}[{name}]" if name else at)


def results():
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    for book, month in (("chart", "2025-10"), ("chart", "2025-11"), ("study", "2025-11")):
        edition = spanbook.build(f"{book}.toml", as_of=month, formats="csv")
        with (edition / "designs.csv").open(encoding="utf-8") as file:
            yield f"{book} columns", {f"{at}:{name}": None for at, name in enumerate(next(csv.reader(file)))}
    yield "manifest", json.loads((edition / "manifest.json").read_bytes()) | {"inputs": None}
    for words in COMMANDS:
        with redirect_stdout(io.StringIO()) as out, suppress(SystemExit):
            run([*words.split(), "--json"])
        yield words, json.loads(out.getvalue())
    bridge = {"spans_ft": 50, "width_ft": 39, "girders": 5}
    frames = {
        "design_bridge": spanbook.design_bridge(bridge),
        "check_bridge": spanbook.check_bridge(bridge, "W36X150"),
        "analyze": spanbook.analyze(50),
        "diff": spanbook.diff("output/chart/2025-10", "output/chart/2025-11"),
        "read_edition": spanbook.read_edition(edition),
        "list_prices": spanbook.list_prices(),
        "import_prices": spanbook.import_prices("list.csv", month="2025-11"),
    }
    for name, frame in frames.items():
        yield name, {"columns": dict.fromkeys(frame.columns), "attrs": dict.fromkeys(frame.attrs)}


def given():
    found = {}
    with warnings.catch_warnings(action="ignore"):
        for case, result in results():
            for at, key in keys(result):
                # Every check has the same fields, so those are listed once.
                at = at.partition("[")[0] if at.endswith("]") and "checks[" in at else at
                found.setdefault(case, {}).setdefault(at, set()).add(key)
    return found


def test_nothing_that_the_release_gave_is_missing(folder):
    released = json.loads((Path(__file__).parent / "fixtures/released-keys.json").read_bytes())
    now = given()
    missing = {
        (case, at): gone
        for case, paths in released.items()
        for at, names in paths.items()
        if (gone := set(names.split("|")) - now[case].get(at, set()))
    }
    assert missing == {}


def test_the_terms_kept_for_programs_are_the_slab_and_the_block(cli):
    result = cli(f"check --spans 80,80 {DECK} --slab 8.5 --shape W40X215 --json").json
    terms = {check["id"]: check["terms"] for check in result["checks"] if check["girder"] == "interior"}
    assert terms["pier-one-percent"]["t_s"] == 8.5
    assert terms["strength-i-pier-beam-end"]["H"] == result["details"]["pier"]["bands"]["interior"]["block_height_in"]


if __name__ == "__main__":
    table = {case: {at: "|".join(sorted(names)) for at, names in paths.items()} for case, paths in given().items()}
    print(json.dumps(table, indent=1))
