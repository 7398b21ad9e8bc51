// Zones are drawn as their outlines, or as dots where the study has only their centres.
const placesOf = (map) => map && Object.fromEntries(Object.entries(map).map(([name, byCode]) => [name, new Map(Object.entries(byCode))]));
const places = placesOf(data.map);
const isPlaced = (code) => Boolean(places?.centres.has(code));
const LAND = "#e9ecef";
const MOST_ZOOM = 32;
// By map: how far the reader has zoomed in, and on which point.
const views = new Map();

// The box round some zones, with a margin.
function frameRound(codes, margin, on = places) {
  const boxes = codes.map((code) => on.boxes.get(code) ?? [...on.centres.get(code), ...on.centres.get(code)]);
  const edge = (at, pick) => boxes.reduce((best, box) => pick(best, box[at]), boxes[0][at]);
  const [left, top, right, bottom] = [edge(0, Math.min), edge(1, Math.min), edge(2, Math.max), edge(3, Math.max)];
  const pad = margin * Math.max(right - left, bottom - top, 100);
  return { centre: [(left + right) / 2, (top + bottom) / 2], width: right - left + 2 * pad, height: bottom - top + 2 * pad };
}

function zoneShape(code, fill, radius, tip = nameOf(code), on = places) {
  const style = { fill, stroke: "#6b7785", "stroke-width": 0.4 }, title = shape("title", {}, tip);
  const [cx, cy] = on.centres.get(code);
  return on.outlines.has(code)
    ? shape("path", { d: on.outlines.get(code), "fill-rule": "evenodd", ...style }, title)
    : shape("circle", { cx, cy, r: radius, ...style }, title);
}

// A map is drawn once it has its size, by `shapesAt(unit, box)`. `unit` is one pixel, and `box` what is in view.
function mapElement(frame, label, shapesAt, view = { zoom: 1 }) {
  const svg = shape("svg", { class: "map", role: "img", "aria-label": label });
  svg.layOut = () => {
    const { width, height } = svg.getBoundingClientRect();
    if (!width) return;
    svg.unit = Math.max(frame.width / width, frame.height / height) / view.zoom;
    const [x, y] = view.zoom > 1 ? view.centre : frame.centre;
    const box = [x - svg.unit * width / 2, y - svg.unit * height / 2, svg.unit * width, svg.unit * height];
    svg.setAttribute("viewBox", box.join(" "));
    svg.classList.toggle("zoomed", view.zoom > 1);
    svg.replaceChildren();
    for (const each of shapesAt(svg.unit, box)) svg.append(each);
  };
  return svg;
}

const layOutMaps = () => document.querySelectorAll("svg.map").forEach((svg) => svg.layOut());

// Names beside their places, the first first. One that would cover another, or leave the map, is left out.
function labels(named, unit, [left, top, width, height], gap, on = places) {
  const taken = [];
  return named.flatMap(([code, name]) => {
    const [x, y] = on.centres.get(code);
    const [wide, high] = [(name.length * 7 + 6) * unit, 14 * unit];
    const spots = [[x + gap, y - high / 2], [x - gap - wide, y - high / 2], [x - wide / 2, y - gap - high], [x - wide / 2, y + gap]];
    const isInView = ([a, b]) => a > left && b > top && a + wide < left + width && b + high < top + height;
    const spot = spots.find(([a, b]) => isInView([a, b]) && taken.every(([c, d, other]) => a > c + other || c > a + wide || Math.abs(b - d) > high));
    if (!spot) return [];
    taken.push([...spot, wide]);
    const anchor = ["start", "end", "middle", "middle"][spots.indexOf(spot)];
    const across = spot[0] + wide * { start: 0, end: 1, middle: 0.5 }[anchor];
    return [shape("text", { class: "place", "text-anchor": anchor, transform: `translate(${across} ${spot[1] + 11 * unit}) scale(${unit})` }, name)];
  });
}

// Zones that can be zoomed into. Each has a code, name, fill and tip, and may have a link. The first are drawn on top,
// and named, and the very first is where zooming starts.
function zoneMap(key, label, zones, on = places) {
  const codes = new Set(zones.map((zone) => zone.code));
  const frame = frameRound([...codes], 0.06, on);
  if (!views.has(key)) views.set(key, { zoom: 1 });
  const view = views.get(key);
  const svg = mapElement(frame, label, (unit, box) => {
    const radius = unit * Math.max(3, Math.min(11, 90 / Math.sqrt(zones.length / view.zoom)));
    const blank = [...on.outlines.keys()].filter((code) => !codes.has(code)).map((code) => zoneShape(code, "#fff", 0, "", on));
    // The tables and the list of zones hold the same links, so the keyboard need not pass through every zone here.
    const drawn = zones.toReversed().map(({ code, fill, tip, link }) => shape(link ? "a" : "g", link ? { href: link, tabindex: -1 } : {}, zoneShape(code, fill, radius, tip, on)));
    const isInView = ({ code }) => on.centres.get(code).every((along, at) => along > box[at] && along < box[at] + box[at + 2]);
    const named = zones.filter(isInView).slice(0, zones.length > 40 ? 12 * Math.sqrt(view.zoom) : 40).map((zone) => [zone.code, zone.name]);
    return [...blank, ...drawn, ...labels(named, unit, box, on.outlines.size ? 0 : radius + 2 * unit, on)];
  }, view);

  const zoomBy = (factor) => {
    if (view.zoom === 1) view.centre = on.centres.get(zones[0].code);
    view.zoom = Math.max(1, Math.min(MOST_ZOOM, view.zoom * factor));
    svg.layOut();
  };
  let drag = null;
  svg.onpointerdown = (event) => (drag = view.zoom > 1 ? { from: [event.clientX, event.clientY], centre: view.centre } : null);
  svg.onpointermove = (event) => {
    if (!drag || !event.buttons) return;
    const moved = [event.clientX, event.clientY].map((along, at) => along - drag.from[at]);
    if (!drag.hasMoved && Math.hypot(...moved) < 5) return;
    // With the pointer captured, letting go is no click on a zone.
    svg.setPointerCapture(event.pointerId);
    drag.hasMoved = true;
    view.centre = drag.centre.map((along, at) => along - moved[at] * svg.unit);
    svg.layOut();
  };
  svg.ondragstart = () => false;
  const buttons = [["Zoom in", "+", 2], ["Zoom out", "−", 0.5]].map(([ariaLabel, text, factor]) => element("button", { type: "button", ariaLabel, onclick: () => zoomBy(factor) }, text));
  return element("div", { className: "zoomable" }, svg, element("div", { className: "zoom" }, ...buttons));
}

// A curve that bows to its right, so that the two directions of a corridor lie apart.
function flowShape(from, to, width, color, tip) {
  const [[x1, y1], [x2, y2]] = [from, to].map((code) => places.centres.get(code));
  const d = `M${x1} ${y1}Q${(x1 + x2) / 2 - 0.15 * (y2 - y1)} ${(y1 + y2) / 2 + 0.15 * (x2 - x1)} ${x2} ${y2}`;
  return shape("path", { d, fill: "none", stroke: color, "stroke-width": width, "stroke-linecap": "round", opacity: 0.8 }, shape("title", {}, tip));
}

const directionsLegend = (home) => [{ name: `To ${nameOf(home)}`, color: BLUE, dash: [] }, { name: `From ${nameOf(home)}`, color: ORANGE, dash: [] }];

// `links` have `ends`, a `value` and a `color`. The frame is round their ends, which are named, and `home` is picked out.
function flowMap(links, label, home) {
  const largestFirst = links.toSorted((a, b) => b.value - a.value);
  const ends = [...new Set([...(home === null ? [] : [home]), ...largestFirst.flatMap((link) => link.ends)])];
  const fillOf = (code) => (code === home ? "#f7e58a" : ends.includes(code) && home !== null ? "#cfd6dd" : LAND);
  return mapElement(frameRound(ends, 0.11), label, (unit, box) => [
    ...[...places.outlines.keys()].map((code) => zoneShape(code, fillOf(code))),
    ...links.map((link) => flowShape(...link.ends, 0.6 + 6 * link.value / largestFirst[0].value, link.color, `${nameOf(link.ends[0])} to ${nameOf(link.ends[1])}: ${format(link.value)}`)),
    ...ends.filter((code) => !places.outlines.has(code)).map((code) => zoneShape(code, fillOf(code), (code === home ? 6 : 3.5) * unit)),
    ...labels(ends.slice(0, 25).map((code) => [code, nameOf(code)]), unit, box, 7 * unit),
  ]);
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
