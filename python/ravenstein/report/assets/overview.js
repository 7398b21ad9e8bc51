// The first page of a whole study: one measure, on a map and in ranks.
const RANKED = 10;

function overviewPanels() {
  const { sentences, measures } = data.overview;
  const chosenAt = measures[Number(address().get("measure"))] ? Number(address().get("measure")) : 0;
  const measure = measures[chosenAt];
  const control = measures.length > 1 && choiceElement("measure", "Show", measures.map((each, at) => [at, each.title]), chosenAt, (at) => go({ measure: at || null }));
  const summary = { id: "summary", title: "In brief", paragraphs: sentences, controls: [control], isWide: true };
  if (!measure) return [summary];
  const ranked = Object.entries(measure.zones).map(([code, [value, count]]) => ({ code, value, count })).sort((a, b) => b.value - a.value);
  return [summary, mapPanel(measure, ranked), ranksPanel(measure, ranked)];
}

const shownValue = (measure, value) => `${measure.is_change && value > 0 ? "+" : ""}${value.toFixed(1)}${measure.unit === "%" ? "%" : ""}`;
const rankedData = (measure, ranked) => ({
  columns: ["Zone code", "Zone", "Year", "Measure", `Value (${measure.unit})`, measure.counted, "Basis"], name: [measure.title],
  rows: ranked.map(({ code, value, count }) => [code, nameOf(code), measure.year, measure.title, value, count, measure.zones[code][2]]),
});

function mapPanel(measure, ranked) {
  const placed = ranked.filter((zone) => isPlaced(zone.code));
  if (placed.length < 2) return null;
  const { colourOf, legend } = shading(placed.map((zone) => zone.value), measure.is_change);
  const blank = [...places.outlines.keys()].filter((code) => !Object.hasOwn(measure.zones, code));
  // From both ends of the ranks inward, so that the extremes are named and lie on top.
  const endsFirst = placed.map((_, at) => placed[at % 2 ? placed.length - (at + 1) / 2 : at / 2]);
  const zones = endsFirst.map(({ code, value }) => ({ code, name: nameOf(code), fill: colourOf(value), tip: `${nameOf(code)}: ${shownValue(measure, value)}`, link: zoneLink(code) }));
  const unplaced = ranked.filter((zone) => !isPlaced(zone.code)).map((zone) => nameOf(zone.code));
  const note = [
    measure.unit === "%" ? "Per cent." : `${measure.unit.replace("p", "P")}.`,
    places.outlines.size ? "" : "Each dot is a zone, as the study has no boundaries.",
    "Zoom in and drag to reach any.",
    unplaced.length ? `Not on the map: ${unplaced.slice(0, 8).join(", ")}${unplaced.length > 8 ? ` and ${unplaced.length - 8} more` : ""}.` : "",
  ].join(" ");
  const drawing = zoneMap("overview", measure.title, zones);
  return { id: "map", title: measure.title, note, basis: measure.basis, legend: blank.length ? [...legend, { name: "No figure", color: "#fff" }] : legend, drawing, data: rankedData(measure, ranked) };
}

function ranksPanel(measure, ranked) {
  const row = (zone) => [element("a", { href: zoneLink(zone.code) }, nameOf(zone.code)), shownValue(measure, zone.value), zone.count];
  const table = (zones) => tableElement({ columns: ["Zone", measure.unit === "%" ? "Per cent" : measure.unit.replace("p", "P"), measure.counted], rows: zones.map(row) });
  const more = ranked.length <= 2 * RANKED ? [table(ranked)]
    : [element("h3", {}, "Highest"), table(ranked.slice(0, RANKED)), element("h3", {}, "Lowest"), table(ranked.slice(-RANKED).reverse())];
  return { id: "ranks", title: "Zones in order", note: `${measure.title}. Choose a zone for its own page.`, basis: measure.basis, more, data: rankedData(measure, ranked) };
}
