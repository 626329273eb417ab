"""A book's lightest beams against those of the book that it is compared with."""

from dataclasses import replace

from spanbook.design.model.bridge import Bridge
from spanbook.design.search.lightest import Search, lightest_of_each, rolled_on_each
from spanbook.design.search.selection import Design
from spanbook.results.untyped import Row
from spanbook.sections.shapes import Shapes


def against_earlier(
    earlier: dict[Bridge, Bridge], lightest: dict[Bridge, Design], shapes: Shapes, search: Search
) -> dict[Bridge, Row]:
    """For each bridge, the earlier beam and, where it differs, the check that rules out the lighter of the two."""
    search = replace(search, count=1)
    before = lightest_of_each(list(earlier.values()), shapes, [search])
    found: dict[Bridge, Row] = {}
    ruled_out: dict[Bridge, str] = {}  # the lighter beam, on the bridge of the book that does not have it
    for bridge, twin in earlier.items():
        then, now, found[bridge] = next(iter(before[twin, search]), None), lightest.get(bridge), {}
        if then:
            found[bridge] = {"earlier_shape": then.name, "lightest_shape": now.name if now else ""}
            if now and now.weight_plf < then.weight_plf:
                ruled_out[twin] = now.name
            elif not now or now.name != then.name:
                ruled_out[bridge] = then.name
    checked = rolled_on_each(ruled_out, shapes)
    for bridge, twin in earlier.items():
        if design := checked.get(bridge) or checked.get(twin):
            governing = design.evaluation.governing(design.row)
            found[bridge] |= {"changed_by": governing.label, "changed_ratio": round(governing.ratio, 3)}
            found[bridge]["heavier"] = bridge in checked
    return found
