"""The views, notes and quantities of plan sheets, taken before they are laid out."""

import re
from itertools import accumulate, combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest

import spanbook
from spanbook.base.quantities import feet_inches_text, inches_text
from spanbook.costing.takeoff import Takeoff
from spanbook.jobs import book_plans, bridge_plans
from spanbook.publish.plans import dxf, svg
from spanbook.publish.templating import Templates
from support import write

USUAL = {"spans_ft": [80, 100, 80], "width_ft": 44, "girders": 5, "overhang_ft": 2.5}
TWO = {"spans_ft": [50, 50], "width_ft": 39, "girders": 5}
ROWS = [(50, "W36X182", "exterior"), (120, "W40X215", "exterior"), (50, "W36X160", "interior")]
ROWS += [(120, "W40X199", "interior")]
PIECES = [dict(zip(("to_ft", "section", "girder"), row, strict=True)) for row in ROWS]
STEPS = {60: "16x1-54x0.625-18x1.75", 96: "18x1.25-54x0.625-18x2", 150: "22x2.25-54x0.75-20x2.25"}
STEPS |= {200: "18x1.375-54x0.625-20x2", 260: "16x1.125-54x0.625-20x1.875"}
PLATES = [{"to_ft": to_ft, "section": f"PG-{plates}"} for to_ft, plates in STEPS.items()]
CASES = {
    "usual": (USUAL | {"assumptions": {"erection": {"most_camber_in": 5}}}, "W40X249"),
    "concrete": (TWO | {"assumptions": {"pier": {"diaphragm": "concrete"}}}, "W33X130"),
    "welded": (TWO | {"assumptions": {"pier": {"compression": "welded-plate"}}}, "W30X191"),
    "pieces": (USUAL | {"spans_ft": [50, 70], "skew_deg": 15, "pieces": PIECES}, None),
    "skewed": ({"spans_ft": [90, 90], "width_ft": 39, "girders": 4, "skew_deg": 30}, "W40X324"),
    "hybrid": ({"spans_ft": [80], "width_ft": 32, "girders": 3}, "HG-16x1-54x0.4375-16x1.5-1@0.2-S"),
    "spliced": (
        {"spans_ft": [60, 60], "width_ft": 80, "girders": 10, "construction": "continuous"},
        "W36X182~W36X256@0.2",
    ),
    "covered": ({"spans_ft": [60], "width_ft": 32, "girders": 4}, "W36X182++10x0.75@0.05"),
    "long": (TWO | {"spans_ft": [40] * 8}, "W30X116"),
    "stepped": (
        {"spans_ft": [120, 140], "width_ft": 39, "girders": 5, "construction": "continuous", "pieces": PLATES},
        None,
    ),
    "unequal": (USUAL | {"spans_ft": [30, 110]}, "PG-18x1.25-54x0.5-20x1.75-S"),
    "uneven": ({"spans_ft": [100], "width_ft": 71, "girders": 9}, "W40X593 exterior, W40X277 interior"),
    "steep": ({"spans_ft": [36], "width_ft": 40, "girders": 5, "skew_deg": 55}, "W30X116"),
    "wide": ({"spans_ft": [28, 34, 54], "width_ft": 78.5, "girders": 8, "skew_deg": 56}, None),
    "bare": (TWO | {"assumptions": {"method": {"omit": ["connection", "construction"]}}}, "W33X130"),
}
RELEASED = Path(__file__).parents[1] / "fixtures/first-init/templates/plan_sheets.html.j2"


class Drawn:
    def __init__(self, sheets):
        self.sheets, self.views = sheets, {view.name: view for sheet in sheets for view in sheet.views}
        halves = [half for sheet in sheets for half in sheet.values.get("halves", [])]
        self.plan = next((half["given"]["plan"] for half in halves if half["table"] == "quantities"), None)

    def html(self, overrides=()):
        templates = Templates(overrides)
        return "".join(
            templates.render(
                "plan_sheets.html.j2",
                sheet.macro,
                views=[
                    {"view": view, "svg": " ".join(text.words for text in view.all_texts())} for view in sheet.views
                ],
                **sheet.values,
            ).unescape()
            for sheet in self.sheets
        )

    def text(self, overrides=()):
        return " ".join(re.sub(r"<[^>]+>", " ", self.html(overrides)).split())

    @property
    def past_abutment_in(self):
        return self.plan["details"]["bearings"]["abutment"]["sole_plate"]["length_in"] / 2

    def billed_lb(self, count_and_size):
        return int(re.search(rf"{re.escape(count_and_size)}, Fy = \d+ ksi ([\d,]+)", self.text())[1].replace(",", ""))

    def boxes(self, name, layer="STEEL"):
        """The left, right and height of each closed outline."""
        own = (each for each in self.views[name].outlines if each.closed and each.layer == layer)
        corners = (tuple(zip(*each.points, strict=True)) for each in own)
        return [tuple(round(value, 3) for value in (min(xs), max(xs), max(ys) - min(ys))) for xs, ys in corners]


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    folder, found, sheets = tmp_path_factory.mktemp("details"), {}, []
    families = '[{name = "a", spans_ft = [40, "50-50", "80-100-80"]}]'
    write(
        folder / "catalog/books/few.toml",
        f'title = "Few"\nfamilies = {families}\nwidths = [{{width_ft = 44, girders = 5}}]\n',
    )
    with pytest.MonkeyPatch.context() as patch:
        for job in (book_plans, bridge_plans):
            patch.setattr(job, "print_sheets", lambda own, *_: sheets.append(own) or b"")
        patch.setattr(dxf, "to_dxf", lambda view: b"")
        for name, (bridge, shape) in (CASES | {"book": ("few", None)}).items():
            spanbook.plans(bridge, shape=shape, as_of="2026-12", folder=folder)
            found[name] = Drawn(sheets[-1])
    return found


def crosses(start, end, box):
    """Clips the segment to the box, after Liang and Barsky."""
    first, last = 0.0, 1.0
    for a, b, low, high in zip(start, end, box[:2], box[2:], strict=True):
        if a == b:
            if not low < a < high:
                return False
            continue
        enter, leave = sorted(((low - a) / (b - a), (high - a) / (b - a)))
        first, last = max(first, enter), min(last, leave)
    return first < last


@pytest.mark.parametrize("name", [*CASES, "book"])
def test_no_label_meets_a_line_or_another_label(drawn, name):
    faults = []
    for view in (view for sheet in drawn[name].sheets for view in sheet.views):
        lines = [[*each.points, *each.points[: each.closed]] for each in view.outlines]
        lines += [line for each in view.dimensions for line in svg.dimension_lines(view, each)]
        segments, inset = [pair for line in lines for pair in pairwise(line)], view.pt(1.2)
        boxes = [(text.words, view.text_box(text)) for text in view.all_texts()]
        boxes = [(words, (a + inset, b + inset, c - inset, d - inset)) for words, (a, b, c, d) in boxes]
        faults += [(view.name, words) for words, box in boxes if any(crosses(*each, box) for each in segments)]
        faults += [
            (view.name, first, second)
            for (first, a), (second, b) in combinations(boxes, 2)
            if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
        ]
    assert faults == []


@pytest.mark.parametrize("name", [*CASES, "book"])
def test_each_detail_fits_its_place_and_describes_itself(drawn, name):
    for sheet in drawn[name].sheets:
        widths_in = [width for half in sheet.values.get("halves", []) for width in half["widths_in"]]
        assert all(view.fill((width, 4.0)) <= 1 for view, width in zip(sheet.views, widths_in, strict=False))
    for view in drawn[name].views.values():
        image = ElementTree.fromstring(svg.to_svg(view))
        assert (image.get("role"), image.get("aria-label")) == ("img", view.description)
        assert 20 < len(view.description) < 300
        assert re.fullmatch(bridge_plans.OUR_FILES, f"{view.name}.dxf")


@pytest.mark.parametrize("name", CASES)
def test_the_bill_adds_up_to_the_take_off(drawn, name):
    plan, html = drawn[name].plan, drawn[name].html()
    weighed_lb = sum(row["weight_lb"] for row in plan["bill"] + plan["fittings"])
    assert weighed_lb == pytest.approx(Takeoff(**plan["takeoff"]).steel_lb, abs=0.01)
    table = html[html.index("<h2>Bill of materials</h2>") :].partition("</table>")[0]
    *rows, total = (int(lb.replace(",", "")) for lb in re.findall(r">([\d,]+)</td></tr>", table))
    assert sum(rows) == total == plan["steel_lb"]


@pytest.mark.parametrize("name", [*CASES, "book"])
def test_three_things_are_left_to_the_engineer_of_record(drawn, name):
    text = drawn[name].text()
    assert text.lower().count("engineer of record") == 1
    assert re.findall(r"\((\w)\)", text.partition("ENGINEER OF RECORD")[2].partition("STRUCTURAL")[0]) == list("abc")
    assert not re.search("not for construction|preliminary design only", text, re.I)


def test_the_pier_is_drawn_as_designed(drawn):
    own = drawn["usual"]
    pier = own.plan["details"]["pier"]
    gap, thick, high = pier["gap_in"] / 2, pier["end_plate_thickness_in"], pier["end_plate_height_in"]
    assert own.boxes("pier-joint", "PLATES") == [(-gap, thick - gap, high), (gap - thick, gap, high)]
    assert own.boxes("pier-joint", "DIAPHRAGMS")[0] == (thick - gap, gap - thick, pier["block_height_in"])
    pads = own.boxes("pier-elevation", "BEARINGS")
    assert [(left + right) / 2 for left, right, _ in pads] == [-pier["bearing_offset_in"], pier["bearing_offset_in"]]
    outer, inner = (own.boxes("pier-deck-bars", layer) for layer in ("CONCRETE", "BEARINGS"))
    assert [height for *_, height in outer + inner] == [30 + 117 / 2, 30 + 117 / 2, 3 * 117]
    assert "Camber is over the owner" in own.text()


def test_only_the_designed_kind_of_joint_is_drawn(drawn):
    words = {"usual": "taper 1 in 24", "concrete": "Concrete diaphragm,", "welded": "Welded plate"}
    for name in words:
        assert [each for each in words if words[each] in drawn[name].text()] == [name]
    assert "pier-deck-bars" in drawn["spliced"].views and "pier-joint" not in drawn["spliced"].views


def test_a_pad_has_its_shims_and_a_connection_its_bolts(drawn):
    for own in (drawn["usual"], drawn["hybrid"]):
        details = own.plan["details"]
        assert len(own.boxes("bearing-abutment-pad", "STUDS")) == details["bearings"]["abutment"]["pad"]["shims"]
        bolts, count = details["diaphragms"]["bolts"]["count"], details["diaphragms"]["count"]
        assert len(own.boxes("diaphragm", "BOLTS")) * count == bolts


@pytest.mark.parametrize("name", ["usual", "skewed", "spliced", "pieces"])
def test_the_framing_plan_has_every_diaphragm(drawn, name):
    lines = [each.points for each in drawn[name].views["framing-plan"].outlines if each.layer == "DIAPHRAGMS"]
    assert len(lines) == drawn[name].plan["takeoff"]["diaphragms"]
    if name == "skewed":  # three bays at four lines of bearings follow the skew, and the rest are square
        assert sum(abs(near[0] - far[0]) > 0.01 for near, far in lines) == 12


def test_a_files_pieces_are_drawn_where_they_stand(drawn):
    own = drawn["pieces"]
    assert [height for *_, height in own.boxes("cross-section")] == [39.0, 38.7, 38.7, 38.7, 39.0]
    assert [height for *_, height in own.boxes("diaphragm")] == [39.0, 38.7]
    past_in = own.past_abutment_in
    assert (-past_in, 597, 1.02) in own.boxes("beam-elevation-interior-span-1")  # a flange, 3 in short of the pier
    assert {height for *_, height in own.boxes("pier-elevation")} >= {1.18, 1.22}
    steel = [each.points for each in own.views["pier-elevation"].outlines if each.layer == "STEEL"]
    back, ahead = (min(y for points in steel for x, y in points if side * x > 0) for side in (-1, 1))
    assert back == pytest.approx(ahead)
    assert own.billed_lb(f"3 W36X160 × 50'-{past_in - 3:g}\"") == pytest.approx(3 * 160 * (597 + past_in) / 12, abs=1)
    assert "Shallower" not in own.text()


def test_a_hybrid_girder_shows_its_plates_splices_and_stiffeners(drawn):
    own = drawn["hybrid"]
    past_in = own.past_abutment_in
    left, right = -past_in, 960 + past_in
    plates = {(left, right, 1), (left, right, 54), (left, 192, 1), (192, 768, 1.5), (768, right, 1)}
    assert plates <= set(own.boxes("beam-elevation-span-1"))
    ends_lb = 6 * 16 * (192 + past_in) * 490 / 1728
    assert own.billed_lb(f'6 PL 16" × 1" × 16\'-{past_in:g}"') == pytest.approx(ends_lb, abs=1)
    assert "shop splices" in own.text() and "HPS 70W" in own.text()
    heights = [[box[2] for box in own.boxes(f"stiffener-{kind}", "PLATES")] for kind in ("bearing", "transverse")]
    assert heights == [[54, 54], [54]]


def test_pier_pieces_run_over_the_pier_between_field_splices(drawn):
    text = drawn["spliced"].text()
    assert "12'-0\" of W36X256 × 24'-0\"" in text and f"10 W36X256 × 24'-0\", Fy = 50 ksi {10 * 24 * 256:,}" in text
    assert len(drawn["spliced"].boxes("framing-plan", "BY-ENGINEER")) == 20


def test_a_cover_plate_stops_on_a_whole_beam(drawn):
    assert drawn["covered"].boxes("beam-elevation-span-1").count((36, 684, 0.75)) == 2
    length_ft = 60 + 2 * drawn["covered"].past_abutment_in / 12
    billed_lb = drawn["covered"].billed_lb(f"4 W36X182 × {feet_inches_text(length_ft)}")
    assert billed_lb == pytest.approx(4 * length_ft * 182, abs=1)


def test_without_bearings_a_beam_ends_by_the_owners_bearing_length_and_gap(drawn):
    own = drawn["bare"]  # 50 ft, with 12 in of bearing at the abutment and a 6 in gap at the pier
    assert own.billed_lb("10 W33X130 × 50'-3\"") == 10 * 50.25 * 130
    assert (own.plan["takeoff"]["longest_piece_ft"], own.plan["takeoff"]["beam_plf"]) == (50.25, 130)
    assert own.text().count("W33X130: 50'-3\"") == 2  # on the framing plan


def test_a_books_table_gives_each_spans_cut_length(drawn):
    row = next(sheet.values["rows"] for sheet in drawn["book"].sheets if sheet.macro == "both_tables")[2]
    past_in = row["details"]["bearings"]["abutment"]["sole_plate"]["length_in"] / 2
    gap_in = spanbook.check_bridge(USUAL, shape=row["shape"]).attrs["details"]["pier"]["gap_in"]
    lengths = [feet_inches_text(80 + (past_in - gap_in / 2) / 12), feet_inches_text(100 - gap_in / 12)]
    assert f"1, 3 2 {' '.join(lengths)}" in drawn["book"].text()


def test_each_span_has_its_own_stiffeners_and_no_splice_at_its_ends(drawn):
    own = drawn["unequal"]
    for each in own.plan["details"]["transverse_stiffeners"]["panels"]:
        for span in each["spans"]:
            start, end = [0, 360, 1680][span - 1 : span + 1]
            reaches = list(accumulate(each["panels_in"]))
            lines = [line for line in own.views[f"beam-elevation-span-{span}"].outlines if line.layer == "PLATES"]
            wanted = {start + reach for reach in reaches} | {end - reach for reach in reaches}
            assert [line.points[0][0] for line in lines] == pytest.approx(sorted(wanted))
    assert len(own.plan["details"]["transverse_stiffeners"]["panels"]) == 2
    assert "Triangles" not in own.text()


def test_a_span_stands_for_its_mirror_image_only_where_its_plates_do(drawn):
    assert "span 3 is its mirror image" in drawn["usual"].text()
    assert "mirror image" not in drawn["skewed"].text() and "beam-elevation-span-2" in drawn["skewed"].views


@pytest.mark.parametrize("name", ["usual", "uneven"])
def test_camber_is_by_girder_where_one_is_over_half_an_inch_from_its_line(drawn, name):
    details, text = drawn[name].plan["details"], drawn[name].text()
    girders = details["framing"]["girders"]
    farthest_in = max(
        abs(own - mean)
        for girder in girders
        for own, mean in zip(
            girder["deflections"]["camber_in"],
            details["girders"][girder["position"]]["deflections"]["camber_in"],
            strict=True,
        )
    )
    assert (farthest_in > 0.5) == (name == "uneven") == ("Camber of each girder" in text)
    assert ('Camber 0"' in text) == (name == "usual")
    middle = girders[len(girders) // 2]
    assert f"G{middle['number']}: {inches_text(middle['deflections']['deck_in'][5])}" in text
    if name == "uneven":
        assert f"G{middle['number']} {' '.join(map(inches_text, middle['deflections']['camber_in']))}" in text


def test_every_column_of_the_tables_is_lettered_on_a_typical_detail(drawn):
    sheets = drawn["book"].sheets
    (table,) = (sheet.values["details"] for sheet in sheets if sheet.macro == "both_tables")
    words = " ".join(text.words for sheet in sheets if sheet.typical for v in sheet.views for text in v.all_texts())
    cells = {letter: column.cells for column in table["columns"] for letter, _ in column.heads}
    assert set(cells) == set(re.findall(r"\(([A-Z]+)\)", words))
    assert not re.search(r"W\d+X|#\d|\d'-", words)
    details = spanbook.check_bridge(USUAL, shape=table["rows"][2]["shape"]).attrs["details"]
    bars = [details["pier"]["bands"][name] for name in ("exterior", "interior")]
    assert [cell.partition(" at")[0] for cell in cells["A"][2]] == [
        "#{top_bar}, #{bottom_bar}".format(**b) for b in bars
    ]
    assert cells["A"][0] == [] and cells["W"][2][0] == details["diaphragms"]["shape"]


@pytest.mark.parametrize("name", ["usual", "hybrid", "book"])
def test_a_released_template_prints_no_size_that_no_longer_holds(drawn, name):
    text = drawn[name].text((("plan_sheets.html.j2", RELEASED.read_bytes() + b"{# mine #}"),))
    assert not re.search(r"Use either row|are not weighed\. Bearing|\bauto\b", text)
    if name == "book":
        rows = next(sheet.values["rows"] for sheet in drawn[name].sheets if sheet.macro == "both_tables")
        assert "Pier block, or sole plate" in text and rows[2]["details"]["pier"]
        assert re.search(r"#\d, #\d at [\d /]+\" \d+'-0\" – ", text)
    else:
        assert f"Structural steel {drawn[name].plan['steel_psf']:.2f}" in text and "Sole plates" in text
