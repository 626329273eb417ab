"""The bridge file that `optimize --save` writes: one least-cost design, with all the rules that it was made under."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from spanbook.base.schema import FORMAT_VERSION, merged
from spanbook.design.model.bridge import DEFAULT_ASSUMPTIONS, Bridge, RulesFile
from spanbook.jobs.inputs import OpenBridge
from spanbook.results.row_types import LeastCostRow


def _assumptions_table(given: OpenBridge, row: LeastCostRow) -> dict[str, Any]:
    """The bridge's assumptions as a table that names the file it extends, with the design's diaphragm spacings."""
    assumptions = given.file.assumptions
    table = dict(assumptions) if isinstance(assumptions, dict) else {"extends": assumptions}
    if not table.get("extends"):
        table["extends"] = DEFAULT_ASSUMPTIONS[given.rules.basis]
    if row["usual_diaphragms"]:
        return table
    spacings = {
        "exterior_spacing_ft": row["exterior_diaphragm_spacing_ft"],
        "interior_spacing_ft": row["interior_diaphragm_spacing_ft"],
    }
    return merged(table, {"framing": spacings})


def _has_deck_of(bridge: Bridge, row: LeastCostRow) -> bool:
    """Whether a bridge has a row's girder count, overhang and slab. The row's figures are rounded."""
    return (
        bridge.girders == row["girders"]
        and round(bridge.overhang_ft, 4) == row["overhang_ft"]
        and round(bridge.slab_in, 4) == row["slab_in"]
    )


def _pieces(bridge: Bridge, row: LeastCostRow) -> list[dict[str, object]]:
    """A piece for each span of the exterior girders, and then of the interior ones."""
    pieces: list[dict[str, object]] = []
    for position, shapes in (("exterior", row["exterior_shapes"]), ("interior", row["interior_shapes"])):
        for to_ft, shape in zip(bridge.supports_ft[1:], shapes, strict=True):
            pieces.append({"to_ft": round(to_ft, 6), "section": shape, "girder": position})
    return pieces


def bridge_file_keys(given: OpenBridge, row: LeastCostRow) -> dict[str, Any]:
    """The keys of a bridge file that holds this design and all its rules."""
    bridge = next(layout for layout in given.layouts if _has_deck_of(layout, row))
    keys: dict[str, Any] = {"format_version": FORMAT_VERSION}
    if given.file.title:
        keys["title"] = given.file.title
    keys["spans_ft"] = bridge.spans_ft
    keys["width_ft"] = bridge.width_ft
    keys["girders"] = bridge.girders
    keys["overhang_ft"] = bridge.overhang_ft
    keys["slab_in"] = bridge.slab_in
    for key in RulesFile.model_fields:
        keys[key] = getattr(given.file, key)
    keys["assumptions"] = _assumptions_table(given, row)
    keys["pieces"] = _pieces(bridge, row)
    return keys


def _toml_value(value: object) -> str:
    """A string, number or list in TOML. JSON writes them the same way, except for the delete character."""
    return json.dumps(value, ensure_ascii=False, default=float).replace("\x7f", r"\u007f")


def _toml_lines(table: Mapping[str, object], prefix: str = "") -> Iterator[str]:
    """A line for each key that has a value. An inner table's keys are written with dots."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _toml_lines(value, f"{prefix}{key}.")
        elif value is not None:
            yield f"{prefix}{key} = {_toml_value(value)}"


def as_toml(keys: Mapping[str, Any]) -> bytes:
    """The contents of the bridge file that has these keys."""
    lines = ["# Written by `spanbook optimize`. `check`, `estimate`, `rate` and `plans` read it."]
    lines += _toml_lines({key: value for key, value in keys.items() if key not in ("assumptions", "pieces")})
    lines += ["", "[assumptions]", *_toml_lines(keys["assumptions"])]
    for piece in keys["pieces"]:
        lines += ["", "[[pieces]]", *_toml_lines(piece)]
    return ("\n".join(lines) + "\n").encode()
