"""The command line and Python hand a job the same request, and no flag is dropped on the way."""

import pytest

import spanbook
from spanbook.cli import run


class JobReachedError(Exception):
    """Stops a command as it calls its job, and carries the request."""


@pytest.fixture
def request_of(folder, monkeypatch):
    def catch(job, call):
        def stop(request, *_):
            raise JobReachedError(request)

        monkeypatch.setattr(f"spanbook.jobs.{job}", stop)
        with pytest.raises(JobReachedError) as reached:
            call()
        return reached.value.args[0]

    return catch


PRICING_FLAGS = "--max-depth 30 --costs mine --as-of 2026-11 --price 0.9"
PRICING = {"max_depth": "30", "costs": "mine", "as_of": "2026-11", "price": "0.9"}


@pytest.mark.parametrize(
    ("job", "words", "function", "keywords"),
    [
        (
            "design.design",
            f"design mine {PRICING_FLAGS} --kind plate --count 2 --span-to-depth 25 --stiffened --rank-by cost",
            "design_bridge",
            PRICING | {"kind": "plate", "count": 2, "span_to_depth": 25, "stiffened": True, "rank_by": "cost"},
        ),
        ("check.check", "check mine --shape W30X99", "check_bridge", {"shape": "W30X99"}),
        (
            "compare.compare",
            "compare mine --max-depth 30 --costs mine",
            "compare",
            {"max_depth": "30", "costs": "mine"},
        ),
        ("estimate.estimate", f"estimate mine {PRICING_FLAGS} --shape W", "estimate", PRICING | {"shape": "W"}),
        (
            "optimize.optimize",
            f"optimize mine {PRICING_FLAGS} --girders 4 --overhang 3 --slab 8 --save best.toml",
            "optimize",
            PRICING | {"girders": 4, "overhang": "3", "slab": "8", "save": "best.toml"},
        ),
        (
            "rate.rate",
            "rate mine --wearing-psf 20 --measured --condition 0.95 --system 0.9 --adtt 100",
            "rate",
            {"wearing_psf": 20, "measured": True, "condition": 0.95, "system": 0.9, "adtt": 100},
        ),
        (
            "plans.plans",
            "plans mine --family f --width 39 --min-span 40 --basis lrfd-2007 --paper letter --workers 1",
            "plans",
            {"families": "f", "widths": "39", "min_span": "40", "basis": "lrfd-2007", "paper": "letter"},
        ),
        (
            "build.build",
            "build mine --as-of 2026-11 --format csv --basis lrfd-2007 --price 0.9 --workers 1",
            "build",
            {"as_of": "2026-11", "formats": "csv", "basis": "lrfd-2007", "price": "0.9"},
        ),
    ],
)
def test_a_command_and_its_function_make_the_same_request(request_of, job, words, function, keywords):
    from_python = request_of(job, lambda: getattr(spanbook, function)("mine", **keywords))
    assert request_of(job, lambda: run(words.split())) == from_python


@pytest.mark.parametrize("command", ["design", "check", "estimate", "rate"])
def test_every_bridge_flag_becomes_its_key(request_of, command):
    flags = (
        "--spans 60,70 --width 44 --girders 5 --overhang 3 --slab 8 --skew 10 --basis lrfd-2007 --assumptions mine "
        "--girder interior --continuous --noncomposite"
    )
    request = request_of(f"{command}.{command}", lambda: run([command, *flags.split()]))
    assert request.bridge.file_keys() == {
        "spans_ft": "60,70",
        "width_ft": "44",
        "girders": 5,
        "overhang_ft": "3",
        "slab_in": "8",
        "skew_deg": 10,
        "basis": "lrfd-2007",
        "assumptions": "mine",
        "girder": "interior",
        "construction": "continuous",
        "composite": False,
    }
