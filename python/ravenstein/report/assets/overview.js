// The first page of a whole study: one measure, on a map and in ranks.
const overviewChoices = { measure: 0 };
const RANKED = 10;

function overviewPanels() {
  const { sentences, measures } = data.overview, measure = measures[overviewChoices.measure];
  const control = measures.length > 1 && choiceElement("measure", "Show", measures.map((each, at) => [at, each.title]), overviewChoices.measure, (at) => {
    overviewChoices.measure = at;
    render();
  });
  const summary = { id: "summary", title: "In brief", paragraphs: sentences, more: [control], isWide: true };
  if (!measure) return [summary];
  const ranked = Object.entries(measure.zones).map(([code, [value, count]]) => ({ code, value, count })).sort((a, b) => b.value - a.value);
  return [summary, mapPanel(measure, ranked), ranksPanel(measure, ranked)];
}

const shownValue = (measure, value) => `${measure.is_change && value > 0 ? "+" : ""}${value.toFixed(1)}${measure.unit === "%" ? "%" : ""}`;
const rankedData = (measure, ranked) => ({ columns: ["Code", "Zone", `${measure.title} (${measure.unit})`, measure.counted], rows: ranked.map((zone) => [zone.code, nameOf(zone.code), zone.value, zone.count]) });

function mapPanel(measure, ranked) {
  const placed = ranked.filter((zone) => isPlaced(zone.code));
  if (placed.length < 2) return null;
  const frame = frameRound(placed.map((zone) => zone.code), 0.04), radius = frame.unit * Math.min(14, 75 / Math.sqrt(placed.length));
  const { colourOf, legend } = shading(placed.map((zone) => zone.value), measure.is_change);
  const blank = [...places.outlines.keys()].filter((code) => !Object.hasOwn(measure.zones, code));
  // The tables and the list of zones hold the same links, so the keyboard need not pass through every zone here.
  const shaded = placed.map((zone) => shape("a", { href: zoneLink(zone.code), tabindex: -1 }, zoneShape(zone.code, colourOf(zone.value), radius, `${nameOf(zone.code)}: ${shownValue(measure, zone.value)}`)));
  const unplaced = ranked.filter((zone) => !isPlaced(zone.code)).map((zone) => nameOf(zone.code));
  const note = [
    measure.unit === "%" ? "Per cent." : `${measure.unit.replace("p", "P")}.`,
    places.outlines.size ? "" : "Each dot is a zone, as the study has no boundaries.",
    unplaced.length ? `Not on the map: ${unplaced.slice(0, 8).join(", ")}${unplaced.length > 8 ? ` and ${unplaced.length - 8} more` : ""}.` : "",
  ].join(" ");
  const drawing = mapElement(frame, measure.title, [...blank.map((code) => zoneShape(code, "#fff")), ...shaded]);
  return { id: "map", title: measure.title, note, basis: measure.basis, legend: blank.length ? [...legend, { name: "No figure", color: "#fff" }] : legend, drawing, data: rankedData(measure, ranked) };
}

function ranksPanel(measure, ranked) {
  const row = (zone) => [element("a", { href: zoneLink(zone.code) }, nameOf(zone.code)), shownValue(measure, zone.value), zone.count];
  const table = (zones) => tableElement({ columns: ["Zone", measure.unit === "%" ? "Per cent" : measure.unit.replace("p", "P"), measure.counted], rows: zones.map(row) });
  const more = ranked.length <= 2 * RANKED ? [table(ranked)]
    : [element("h3", {}, "Highest"), table(ranked.slice(0, RANKED)), element("h3", {}, "Lowest"), table(ranked.slice(-RANKED).reverse())];
  return { id: "ranks", title: "Zones in order", note: `${measure.title}. Choose a zone for its own page.`, basis: measure.basis, more, data: rankedData(measure, ranked) };
}
