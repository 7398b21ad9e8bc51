// Zones are drawn as their outlines, or as dots where the study has only their centres.
const placesOf = (map) => map && Object.fromEntries(Object.entries(map).map(([name, byCode]) => [name, new Map(Object.entries(byCode))]));
const places = placesOf(data.map);
const isPlaced = (code) => Boolean(places?.centres.has(code));
const LAND = "#e9ecef";

// A frame round some zones, with a margin. `unit` is about one pixel.
function frameRound(codes, margin, on = places) {
  const boxes = codes.map((code) => on.boxes.get(code) ?? [...on.centres.get(code), ...on.centres.get(code)]);
  const edge = (at, pick) => boxes.reduce((best, box) => pick(best, box[at]), boxes[0][at]);
  const [left, top, right, bottom] = [edge(0, Math.min), edge(1, Math.min), edge(2, Math.max), edge(3, Math.max)];
  const side = Math.max(right - left, bottom - top, 100), pad = margin * side;
  return { viewBox: `${left - pad} ${top - pad} ${right - left + 2 * pad} ${bottom - top + 2 * pad}`, unit: side / 400 };
}

function zoneShape(code, fill, radius, tip = nameOf(code), on = places) {
  const style = { fill, stroke: "#6b7785", "stroke-width": 0.4 }, title = shape("title", {}, tip);
  const [cx, cy] = on.centres.get(code);
  return on.outlines.has(code)
    ? shape("path", { d: on.outlines.get(code), "fill-rule": "evenodd", ...style }, title)
    : shape("circle", { cx, cy, r: radius, ...style }, title);
}

const mapElement = (frame, label, shapes) => shapes.reduce((svg, each) => (svg.append(each), svg), shape("svg", { class: "map", viewBox: frame.viewBox, role: "img", "aria-label": label }));

// A curve that bows to its right, so that the two directions of a corridor lie apart.
function flowShape(from, to, width, color, tip) {
  const [[x1, y1], [x2, y2]] = [from, to].map((code) => places.centres.get(code));
  const d = `M${x1} ${y1}Q${(x1 + x2) / 2 - 0.15 * (y2 - y1)} ${(y1 + y2) / 2 + 0.15 * (x2 - x1)} ${x2} ${y2}`;
  return shape("path", { d, fill: "none", stroke: color, "stroke-width": width, "stroke-linecap": "round", opacity: 0.8 }, shape("title", {}, tip));
}

// `links` have `ends`, a `value` and a `color`. The frame is round their ends, and `home` is picked out.
function flowMap(links, label, home) {
  const ends = [...new Set(links.flatMap((link) => link.ends))], frame = frameRound(ends, 0.11);
  const largest = Math.max(...links.map((link) => link.value));
  const land = [...places.centres.keys()].map((code) => zoneShape(code, code === home ? "#f7e58a" : ends.includes(code) && home ? "#cfd6dd" : LAND, 3 * frame.unit));
  const curves = links.map((link) => flowShape(...link.ends, 0.6 + 6 * link.value / largest, link.color, `${nameOf(link.ends[0])} to ${nameOf(link.ends[1])}: ${format(link.value)}`));
  return { frame, map: mapElement(frame, label, [...land, ...curves]) };
}

// Numbers in discs, which the table beside the map names. One that would cover another steps aside.
function badges(numbered, unit) {
  const taken = [];
  return numbered.map(([code, text]) => {
    const [x, y] = places.centres.get(code);
    const spots = [[x, y], ...[...Array(16).keys()].map((turn) => [Math.cos, Math.sin].map((side, at) => [x, y][at] + (turn < 8 ? 16 : 28) * unit * side(turn * Math.PI / 4)))];
    const spot = spots.find(([a, b]) => taken.every(([c, d]) => Math.hypot(a - c, b - d) > 19 * unit)) ?? spots[0];
    taken.push(spot);
    const disc = shape("circle", { r: 10, fill: "#fff", stroke: INK, "stroke-width": 0.8 });
    const number = shape("text", { "font-size": 13, "text-anchor": "middle", y: 4.5, fill: INK }, text);
    return shape("g", { transform: `translate(${spot.join(" ")}) scale(${unit})` }, shape("title", {}, nameOf(code)), disc, number);
  });
}

// Classes of about equal size, in blue above zero and orange below it.
function shading(values, isChange) {
  const [blues, oranges] = [["#dbe9f6", "#9ecae1", "#4292c6", "#08519c"], ["#fee0b6", "#f1a340", "#b35806"]];
  const cuts = (own, classes) => {
    const sorted = own.toSorted((a, b) => a - b), rounded = (value) => Number(value.toPrecision(2));
    const found = [...Array(classes - 1).keys()].map((at) => rounded(sorted[Math.floor(sorted.length * (at + 1) / classes)] ?? 0));
    return [...new Set(found)].filter((cut) => cut > sorted[0] && cut <= sorted.at(-1) && cut !== 0);
  };
  const [below, above] = [values.filter((value) => value < 0), values.filter((value) => value >= 0)];
  const [low, high] = [cuts(below, below.length > 20 ? 3 : 2), cuts(above, 4)];
  const bounds = [...low, ...(below.length && above.length ? [0] : []), ...high];
  const colours = [...(below.length ? oranges.slice(0, low.length + 1).reverse() : []), ...(above.length ? blues.slice(0, high.length + 1) : [])];
  const signed = (value) => `${isChange && value > 0 ? "+" : ""}${value}`;
  const name = (at) => (!bounds.length ? "All" : at === 0 ? `Under ${signed(bounds[0])}` : at === bounds.length ? `${signed(bounds.at(-1))} or more` : `${signed(bounds[at - 1])} to ${signed(bounds[at])}`);
  return { colourOf: (value) => colours[bounds.filter((bound) => value >= bound).length], legend: colours.map((color, at) => ({ color, name: name(at) })) };
}
