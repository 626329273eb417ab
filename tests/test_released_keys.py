"""Every JSON key, check id, term, cost item and column that a release gave is still given.

Each fixture of `RELEASES` is what this file printed when it was run on that release, in an empty folder.
"""

import csv
import io
import json
import warnings
from contextlib import redirect_stdout, suppress
from pathlib import Path

import pytest

import spanbook
from spanbook.cli import run

pytestmark = pytest.mark.usefixtures("shared_designs")
RELEASES = ("released-keys.json", "released-keys-2.json")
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
SECOND_COMMANDS = [
    f"check --spans 80,100,80 {DECK} --shape W40X183/W40X215/W40X183",
    f"check --spans 80,80 {DECK} --skew 40 --shape W40X297",
    f"check --spans 120 {DECK} --shape PG-16x1-60x0.4375-18x1.5-S",
    f"check --spans 80,80 {DECK} --continuous --shape W40X199~W40X277@0.2",
    "check stringer-70ft --shape W36X150",
    "design --spans 60 --width 39",
    "optimize --spans 50,60 --width 39 --save best.toml",
    "optimize --spans 200 --width 39 --girders 5",
    f"estimate --spans 80,80 {DECK} --shape W40X215",
    f"rate --spans 80,80 {DECK} --shape W40X215",
    "bids import bids.csv",
    "bids list",
    "bids price --pounds 200000 --kind rolled",
    "bids check",
]
BOOK = 'title = "T"\n[[families]]\nname = "f"\nspans_ft = [50]\n[[widths]]\nwidth_ft = 39\ngirders = [4]\n'
FILES = {
    "chart.toml": BOOK,
    "study.toml": BOOK + '[[types]]\nkind = "plate"\n',
    "list.csv": "section,weight range,price ($/cwt)\nW36x12,135-256,71\n",
    "bids.csv": "date,item,quantity,unit,price\n2026-07-16,Rolled steel beams,240000,lb,3.75\n",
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


def columns(path):
    with path.open(encoding="utf-8") as file:
        return {f"{at}:{name}": None for at, name in enumerate(next(csv.reader(file)))}


def printed(words):
    with redirect_stdout(io.StringIO()) as out, suppress(SystemExit):
        run([*words.split(), "--json"])
    return json.loads(out.getvalue())


def layout(frame):
    return {"columns": dict.fromkeys(frame.columns), "attrs": dict.fromkeys(frame.attrs)}


def results():
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    for book, month in (("chart", "2025-10"), ("chart", "2025-11"), ("study", "2025-11")):
        edition = spanbook.build(f"{book}.toml", as_of=month, formats="csv")
        yield f"{book} columns", columns(edition / "designs.csv")
    yield "manifest", json.loads((edition / "manifest.json").read_bytes()) | {"inputs": None}
    for words in COMMANDS + SECOND_COMMANDS:
        yield words, printed(words)
    searched = spanbook.build("chart.toml", as_of="2025-12", formats=("csv", "least-cost"))
    yield "least-cost columns", columns(searched / "least-cost.csv")
    bridge = {"spans_ft": 50, "width_ft": 39, "girders": 5}
    frames = {
        "design_bridge": spanbook.design_bridge(bridge),
        "check_bridge": spanbook.check_bridge(bridge, "W36X150"),
        "analyze": spanbook.analyze(50),
        "diff": spanbook.diff("output/chart/2025-10", "output/chart/2025-11"),
        "read_edition": spanbook.read_edition(edition),
        "list_prices": spanbook.list_prices(),
        "import_prices": spanbook.import_prices("list.csv", month="2025-11"),
        "compare": spanbook.compare(bridge),
        "optimize": spanbook.optimize(bridge),
        "estimate": spanbook.estimate(bridge),
        "rate": spanbook.rate(bridge),
        "import_bids": spanbook.import_bids("bids.csv"),
        "list_bids": spanbook.list_bids(),
        "check_bids": spanbook.check_bids(),
    }
    for name, frame in frames.items():
        yield name, layout(frame)
    yield "price_from_bids", dict(spanbook.price_from_bids(200_000, "rolled"))


def given():
    found = {}
    with warnings.catch_warnings(action="ignore"):
        for case, result in results():
            for at, key in keys(result):
                # Every check has the same fields, so those are listed once.
                at = at.partition("[")[0] if at.endswith("]") and "checks[" in at else at
                found.setdefault(case, {}).setdefault(at, set()).add(key)
    return found


def test_nothing_that_a_release_gave_is_missing(folder):
    now = given()
    missing = {
        (release, case, at): gone
        for release in RELEASES
        for case, paths in json.loads((Path(__file__).parent / "fixtures" / release).read_bytes()).items()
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
