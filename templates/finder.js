// The finder. It only looks up and reprices the book's own rows: it never interpolates.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("finder-data").textContent);
  const rows = data.rows.map((cells) => Object.fromEntries(data.columns.map((name, at) => [name, cells[at]])));
  const fields = Object.fromEntries(["spans", "width", "depth", "price"].map((id) => [id, byId(id)]));
  const answer = byId("answer");
  const distinct = (values) => [...new Set(values)];
  const arrangements = distinct(rows.map((row) => row.spans_ft));
  const LB_PER_UNIT = { "": 1, lb: 1, cwt: 100, ton: 2000, tonne: 1000 / 0.45359237 };
  const ROWS_ON_A_PAGE = 30;
  let picked = "";

  // Text goes in as text nodes only, so nothing in the data can become markup.
  function make(tag, attributes, ...children) {
    const drawn = ["svg", "path", "text"].includes(tag);
    const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) if (value !== false) node.setAttribute(name, value);
    node.append(...children.flat().filter((child) => child || child === 0));
    return node;
  }

  function feetInches(feet) {
    const sixteenths = Math.round(feet * 192);
    let [top, bottom] = [sixteenths % 16, 16];
    while (top && top % 2 === 0) [top, bottom] = [top / 2, bottom / 2];
    return `${Math.floor(sixteenths / 192)}'-${Math.floor((sixteenths % 192) / 16)}${top ? ` ${top}/${bottom}` : ""}"`;
  }

  // An exact half cent goes to the even one, as in the book.
  function cents(cost) {
    const isTie = Number.isInteger(8 * cost) && !Number.isInteger(4 * cost);
    return (isTie ? Math.round(50 * cost) / 50 : cost).toFixed(2);
  }

  function readSpans(text) {
    const words = text.replace(/ft|'/gi, "").trim().split(/\s*[-–,;]\s*|\s+/);
    const valid = words.length <= 20 && words.every((word) => /^\d+(\.\d+)?$/.test(word) && word >= 10 && word <= 400);
    return valid ? words.map(Number) : null;
  }

  function readPrice(text) {
    const match = /^\$?\s*(\d*[.,]?\d+)\s*(?:\/|per)?\s*(lb|cwt|tonne|ton|)$/i.exec(text.trim().replace(/^(\$?[1-9]),(\d{3})/, "$1$2"));
    const price = match ? Number(match[1].replace(",", ".")) / LB_PER_UNIT[match[2].toLowerCase()] : NaN;
    return price >= 0.05 && price <= 10 ? price : null;
  }

  // The nearest tabulated arrangements with every span no longer, and no shorter, in either direction.
  function neighbors(spans, width) {
    const total = (name) => name.split("-").reduce((sum, span) => sum + Number(span), 0);
    const known = distinct(rows.filter((row) => row.width_ft === width).map((row) => row.spans_ft))
      .filter((name) => name.split("-").length === spans.length)
      .sort((a, b) => total(a) - total(b));
    const within = (sign) => known.filter((name) =>
      [spans, [...spans].reverse()].some((own) => name.split("-").every((span, at) => sign * (span - own[at]) >= 0)));
    return { shorter: within(-1).at(-1), longer: within(1)[0] };
  }

  function options(name, width, depth, price, room) {
    const own = rows.filter((row) => row.spans_ft === name && row.width_ft === width);
    const groupOf = (row) => [row.girders, row.kind, row.girder].join();
    const groups = distinct(own.map(groupOf));
    const fitting = own
      .filter((row) => row.shape && row.depth_in <= depth)
      .map((row) => ({ ...row, key: `${groupOf(row)},${row.shape}` }))
      .map((row) => ({ ...row, cost: row.mill_lb_psf === null ? null : (row.other_usd_psf + row.mill_lb_psf * price).toFixed(4) }));
    for (const girder of distinct(fitting.map((row) => row.girder))) {
      const priced = fitting.filter((row) => row.cost && row.girder === girder);
      if (priced.length) priced.reduce((best, row) => (Number(row.cost) < Number(best.cost) ? row : best)).cheapest = true;
    }
    const each = data.study ? 1 : Math.max(1, Math.floor(room / groups.length));
    return groups.flatMap((group) => {
      const members = fitting.filter((row) => groupOf(row) === group);
      if (data.study) members.sort((a, b) => a.weight_plf - b.weight_plf);
      const shown = members.filter((row, at) => at < each || row.cheapest);
      const first = own.find((row) => groupOf(row) === group);
      const anyPasses = own.some((row) => groupOf(row) === group && row.shape);
      return shown.length ? shown : [{ ...first, shape: "", why: anyPasses ? "None of the listed shapes fits the depth limit" : `No passing shape${first.blocked}` }];
    });
  }

  function table(caption, found, selectable) {
    const heads = ["Girders", "Shape", "Depth, in", "Steel, lb/ft²", "Cost, $/ft²", "Governing check", "Ratio"];
    const left = [0, 1, 5];
    const framing = (row) => [`${row.girders} at ${feetInches(row.spacing_ft)}`, row.girder === "both" ? "" : row.girder].filter(Boolean).join(", ");
    const opens = (at) => at === 0 || framing(found[at - 1]) !== framing(found[at]);
    const heading = (row, at) => data.study && opens(at) && make("tr", {}, make("td", { class: "l group", colspan: heads.length }, framing(row)));
    const line = (row, at) => {
      const cells = [data.study ? make("td", { class: "l kind" }, row.kind) : make("td", { class: "l" }, opens(at) ? framing(row) : "")];
      if (!row.shape) return make("tr", { "data-girders": row.girders }, cells, make("td", { class: "l", colspan: 6 }, row.why));
      const marks = [row.cheapest && " ◆", row.outside_quote && " †", row.assumed_rate && " *", row.uplift && " ▲", row.detail_fails && " §"];
      const radio = selectable && make("input", { type: "radio", name: "pick", value: row.key, checked: row.key === picked && "" });
      const values = [make("label", {}, radio, row.shape, marks), row.depth_in.toFixed(1), row.steel_psf.toFixed(2), row.cost ? cents(Number(row.cost)) : "–", row.governing_label, row.ratio.toFixed(3)];
      cells.push(...values.map((value, index) => make("td", { class: left.includes(index + 1) && "l" }, value)));
      return make("tr", { class: Boolean(row.cheapest) && "best", "data-girders": row.girders, "data-shape": row.shape }, cells);
    };
    const tooLong = found[0].over_shipping_limit ? ` (over the ${data.shippingLimitFt} ft shipping limit)` : "";
    return make("div", { class: "scroll" }, make("table", { class: "ruled" },
      make("caption", {}, caption + tooLong),
      make("thead", {}, make("tr", {}, heads.map((head, index) => make("th", { class: left.includes(index) && "l" }, head)))),
      make("tbody", {}, found.flatMap((row, at) => [heading(row, at), line(row, at)]).filter(Boolean))));
  }

  // The range is in the part above the mill price, so it moves with the cost.
  function range(row) {
    if (!row.cost_low_usd_psf) return "";
    const [middle, low, high] = [row.cost_usd_psf, row.cost_low_usd_psf, row.cost_high_usd_psf]
      .map((cost) => Number((cost + Number(row.cost) - row.cost_usd_psf).toPrecision(2)));
    return make("p", { id: "range" }, `${row.shape}: about $${middle}/ft². Eight awards in ten should fall from $${low} to $${high}.`);
  }

  const whole = (value) => Math.round(value).toLocaleString("en-US");
  const shared = (places) => places.map((at) => data.lines[at]);
  const facts = (caption, lines) => make("table", { class: "facts" }, make("caption", {}, caption),
    make("tbody", {}, lines.map(([name, words]) => make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, words)))));

  // The steel is the first pay item, and the only one that a typed mill price moves.
  function estimate(row) {
    if (!row.items.length) return "";
    const deckFt2 = row.width_ft * row.spans_ft.split("-").reduce((sum, span) => sum + Number(span), 0);
    const moved = Math.round((Number(row.cost) - row.cost_usd_psf) * deckFt2);
    const items = shared(row.items).map(([name, quantity, unit, usd], at) => [name, quantity, unit, at ? usd : usd + moved]);
    const total = items.reduce((sum, item) => sum + item[3], 0);
    const line = (name, quantity, usd, attributes = {}) => make("tr", attributes, make("th", { class: "l", scope: "row" }, name),
      make("td", {}, quantity), make("td", {}, usd === null ? "no price" : whole(usd)), make("td", {}, usd === null ? "" : (usd / deckFt2).toFixed(0)));
    const [count, girder, precastUsd] = row.precast ?? [];
    return make("table", { id: "estimate", class: "ruled" }, make("caption", {}, "Estimate of the superstructure"),
      make("thead", {}, make("tr", {}, ["Pay item", "Quantity", "$", "$/ft²"].map((head, at) => make("th", { class: !at && "l", scope: "col" }, head)))),
      make("tbody", {}, items.map(([name, quantity, unit, usd]) => line(name, `${whole(quantity)} ${unit}`, usd)),
        line(items.some((item) => item[3] === null) ? "Total of the priced items" : "Total", "", total, { class: "best" }),
        girder && line(`Precast benchmark, not a design: ${count} lines of ${girder}`, "", precastUsd)));
  }

  function rating(row) {
    if (!row.rating) return "";
    const [inventory, operating, legal, color] = row.rating;
    const factor = (value) => (value < 1 ? Math.min(value, 0.99) : value).toFixed(2);
    return make("div", { id: "rating" }, facts(`Load rating${row.girder === "both" ? "" : ` of the ${row.girder} girder`}, as new`, [
      ["HL-93", `inventory ${factor(inventory)}, operating ${factor(operating)}`],
      ...(legal === null ? [] : [["Legal trucks", `${factor(legal)} at the least${legal < 1 ? ": it would be posted" : ""}`]]),
      ...(color ? [["CDOT overload color", `${color}; the trucks and their factors are second-hand`]] : [])]));
  }

  function particulars(row) {
    const bridge = `--spans ${row.spans_ft.replaceAll("-", ",")} --width ${row.width_ft} --girders ${row.girders} --overhang ${row.overhang_ft} --slab ${row.slab_in}`;
    const alone = row.girder !== "both";
    const command = `spanbook check ${bridge}${alone ? ` --girder ${row.girder}` : ""} --shape "${row.shape}" ${data.command} --report calculation.pdf`.replace("  ", " ");
    return make("div", { id: "chosen" }, make("h2", {}, `${row.girders} lines of ${row.shape}`),
      alone && make("p", {}, `It is checked as an ${row.girder} girder only. The estimate puts it on every line.`), range(row), crossSection(row), estimate(row),
      row.details.length > 0 && make("div", { id: "details" }, facts("Details", shared(row.details))), rating(row),
      row.notes.length > 0 && make("ul", { class: "small" }, shared(row.notes).map((note) => make("li", {}, note))),
      make("p", { class: "small" }, "For the calculation, run this. The commands estimate, rate and plans take the same bridge."), make("code", {}, command));
  }

  // As in the book: the least total, among designs whose steel costs no more than the usual one's.
  function leastCost(name, width, depth, price) {
    const { columns, choices } = data.leastCost;
    const found = (choices.find(([spans, wide]) => spans === name && wide === width)?.[2] ?? [])
      .map((cells) => Object.fromEntries(columns.map((column, at) => [column, cells[at]])))
      .map((row) => ({ ...row, cost: Number((row.other_usd_psf + row.mill_lb_psf * price).toFixed(4)) }))
      .map((row) => ({ ...row, total: Number((row.cost + row.deck_usd_psf).toFixed(4)) }));
    const usual = found.filter((row) => row.usual).sort((a, b) => a.cost - b.cost)[0];
    const best = found.filter((row) => !usual || row.cost <= usual.cost).sort((a, b) => a.total - b.total || a.cost - b.cost)[0];
    if (!best) return "";
    const title = make("b", {}, "Least-cost design: ");
    if (best.depth_in > depth) {
      const command = `spanbook optimize --spans ${name.replaceAll("-", ",")} --width ${width} --max-depth ${depth} ${data.command}`;
      return make("div", { id: "least" }, make("p", {}, title, `the book’s is ${best.depth_in.toFixed(1)} in deep. For a shallower one, run:`), make("code", {}, command.trim()));
    }
    const beams = best.exterior === best.interior ? `${best.exterior} on every line` : `${best.exterior} exterior, ${best.interior} interior`;
    const marks = [best.outside_quote && " †", best.assumed_rate && " *", best.uplift && " ▲", best.detail_fails && " §"].filter(Boolean).join("");
    const percent = (key) => `${(100 * (1 - best[key] / usual[key])).toFixed(1)}%`;
    const saving = usual ? ` It saves ${percent("cost")} of the steel’s cost against ${usual.girders} lines of ${usual.exterior}${best.deck_usd_psf ? `, and ${percent("total")} with the slab and bars` : ""}.` : "";
    return make("div", { id: "least" },
      make("p", {}, title, `${best.girders} girders at ${feetInches(best.spacing_ft)}; ${beams}.`),
      make("p", {}, `Overhang ${feetInches(best.overhang_ft)}, slab ${best.slab_in} in, diaphragm bays ${best.bays}. ${best.governing_label} governs, at ${best.ratio.toFixed(3)}.`),
      make("p", {}, `Steel ${best.steel_psf.toFixed(2)} lb/ft² and $${cents(best.cost)}/ft²${marks}.${saving}`));
  }

  // To scale, in inches. The barrier's height is only a sketch.
  function crossSection(row) {
    const [width, spacing, barrier] = [12 * row.width_ft, 12 * row.spacing_ft, 12 * data.barrierWidthFt];
    const [flange, thick, slab, depth] = [row.flange_width_in, row.flange_thickness_in, row.slab_in, row.depth_in];
    const box = (x, y, across, down) => `M${x} ${y}h${across}v${down}h${-across}z`;
    const centers = Array.from({ length: row.girders }, (_, at) => 12 * row.overhang_ft + at * spacing);
    const steel = centers.map((x) => box(x - flange / 2, slab, flange, thick) + box(x - 0.5, slab, 1, depth) + box(x - flange / 2, slab + depth - thick, flange, thick));
    const barriers = [[0, 1], [width, -1]].map(([x, inward]) => `M${x} 0v-32h${inward * barrier * 0.55}l${inward * barrier * 0.45} 32z`);
    const size = width / 46;
    const [above, below] = [-40, slab + depth + size];
    const ticks = (y, xs) => `M${xs[0]} ${y}H${xs.at(-1)}` + xs.map((x) => `M${x} ${y - size / 3}v${size / 1.5}`).join("");
    const label = (y, words) => make("text", { x: width / 2, y, "font-size": size, "text-anchor": "middle", fill: "#1a1a1a" }, words);
    const title = `Cross-section: ${row.girders} lines of ${row.shape}`;
    return make("figure", { id: "section" }, make("figcaption", {}, title),
      make("svg", { viewBox: `-4 ${above - 1.5 * size} ${width + 8} ${below - above + 3.2 * size}`, role: "img", "aria-label": title },
        make("path", { d: box(0, 0, width, slab) + barriers.join(""), fill: "#c3cad3" }),
        make("path", { d: steel.join(""), fill: "#16365c" }),
        make("path", { d: ticks(above, [0, width]) + ticks(below, [0, ...centers, width]), stroke: "#555", "stroke-width": size / 20, fill: "none" }),
        label(above - size / 2, `${feetInches(row.width_ft)} out to out, ${slab} in slab`),
        label(below + 1.3 * size, `${row.girders - 1} spaces at ${feetInches(row.spacing_ft)}, overhangs ${feetInches(row.overhang_ft)}`)));
  }

  function commands(spans, width, depth, found) {
    const decks = distinct(found.map((row) => `--girders ${row.girders} --overhang ${row.overhang_ft} --slab ${row.slab_in}`)).slice(0, 4);
    const limit = Number.isFinite(depth) ? ` --max-depth ${depth}` : "";
    return (decks.length ? decks : ["--girders 5"]).map((deck) =>
      make("code", {}, `spanbook design --spans ${spans.join(",")} --width ${width} ${deck}${limit} ${data.command}`.trim()));
  }

  function content() {
    const spans = readSpans(fields.spans.value);
    const width = Number(fields.width.value);
    const typedDepth = fields.depth.value.replace(/in|"/gi, "").replace(",", ".").trim();
    const depth = typedDepth ? Number(typedDepth) : Infinity;
    const price = fields.price.value.trim() ? readPrice(fields.price.value) : data.price;
    const problem = (words) => [make("p", { class: "warning" }, words)];
    if (!spans) return problem("Spans: choose from the list, or type lengths of 10 to 400 ft, such as 80-100-80.");
    if (!(depth > 0)) return problem("Depth limit: type the greatest steel depth in inches, or leave it empty.");
    if (!price) return problem("Mill price: type dollars per pound, such as 0.82, or add a unit, such as 82/cwt.");
    const terms = `${width} ft wide, ${Number.isFinite(depth) ? `up to ${depth} in deep, ` : ""}at $${Number(price.toFixed(5))}/lb`;
    const { shorter, longer } = neighbors(spans, width);
    if (shorter && shorter === longer) {
      const found = options(shorter, width, depth, price, ROWS_ON_A_PAGE);
      const passing = found.filter((row) => row.shape);
      const chosen = passing.find((row) => row.key === picked) ?? passing.find((row) => row.cheapest) ?? passing[0];
      picked = chosen?.key ?? "";
      const unmet = found.filter((row) => !row.shape);
      const advice = unmet.length && Number.isFinite(depth) ? [make("p", {}, "A heavier, shallower shape may pass. To search them all, run:"), ...commands(spans, width, depth, unmet)] : [];
      return [table(`${shorter} ft, ${terms}`, found, true), leastCost(shorter, width, depth, price), ...advice, chosen ? particulars(chosen) : ""];
    }
    const sides = [["Shorter", shorter], ["Longer", longer]].filter(([, name]) => name)
      .map(([side, name]) => [`${side} neighbor: ${name} ft, ${terms}`, options(name, width, depth, price, ROWS_ON_A_PAGE / 2)]);
    return [
      make("p", { class: "warning" }, `${spans.join("-")} ft is not tabulated at this width. Beams come in steps, so do not interpolate. To design it, run:`),
      ...commands(spans, width, depth, sides.at(-1)?.[1] ?? []),
      ...sides.map(([caption, found]) => table(caption, found, false)),
    ];
  }

  function show(isSelection) {
    answer.replaceChildren(...content());
    byId("copied")?.replaceChildren();
    const values = Object.entries(fields).map(([name, field]) => [name, field.value.trim()]);
    byId("link").href = `#${new URLSearchParams([...values, ["pick", picked]].filter(([, value]) => value))}`;
    document.body.classList.toggle("selection", isSelection);
    if (isSelection) history.replaceState(null, "", byId("link").hash);
  }

  function followAddress() {
    const wanted = new URLSearchParams(location.hash.slice(1));
    if (wanted.has("spans")) {
      for (const [name, field] of Object.entries(fields)) field.value = wanted.get(name) ?? "";
      fields.width.selectedIndex = Math.max(fields.width.selectedIndex, 0);
      picked = wanted.get("pick") ?? "";
    }
    show(wanted.has("spans"));
    if (wanted.has("spans")) byId("finder").scrollIntoView();
  }

  byId("span-list").append(...arrangements.map((name) => make("option", { value: name })));
  fields.width.append(...distinct(rows.map((row) => row.width_ft)).sort((a, b) => a - b).map((width) => make("option", {}, width)));
  [fields.spans.value, fields.width.value, fields.price.placeholder] = [rows[0].spans_ft, rows[0].width_ft, data.price];
  const form = fields.spans.form;
  form.hidden = byId("link").parentNode.hidden = false;
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => { picked = ""; show(true); });
  answer.addEventListener("change", (event) => {
    picked = event.target.value;
    show(true);
    answer.querySelector("input:checked")?.focus();
  });
  byId("link").addEventListener("click", (event) => {
    event.preventDefault();
    show(true);
    const say = (words) => { byId("copied")?.replaceChildren(words); };
    (navigator.clipboard?.writeText(location.href) ?? Promise.reject()).then(() => say("Link copied."), () => say("Copy the link from the address bar."));
  });
  byId("print").addEventListener("click", () => { show(true); window.print(); });
  window.addEventListener("hashchange", followAddress);
  followAddress();
})();
