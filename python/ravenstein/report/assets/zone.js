// One zone's page. Each function gives a panel from one of its tables.

// What every panel takes from its table.
const about = (table, zone) => ({ basis: basesOf(table), data: figuresOf(table, zone) });

function linesPanel(table, { zone, ...panel }) {
  const points = (at) => table.rows.filter((row) => row[at + 1] !== null).map((row) => [row[0], row[at + 1]]);
  const [lower, upper] = ["lower", "upper"].map((role) => table.roles.indexOf(role));
  const series = lower < 0 ? [] : [band("80% interval", points(lower), points(upper))];
  let others = 0;
  for (const [at, role] of table.roles.entries()) {
    const name = table.columns[at + 1];
    if (role === "past") series.push(line(name, points(at), { color: INK, dash: [] }, { showSymbol: true, z: 5 }));
    if (role === "principal") series.push(line(name, points(at), styleOf(0), { z: 4 }));
    if (role === "scenario" || role === "reference") {
      const style = { color: COLOURS[1 + (others % 5)], dash: DASHES[1 + (others++ % 3)] };
      series.push(line(role === "reference" ? `${name} (another projection)` : name, points(at), style));
    }
  }
  const option = { xAxis: yearAxis, yAxis: valueAxis({ scale: true }), series };
  const isAboveZero = table.rows.every((row) => row.slice(1).every((value) => value === null || value > 0));
  const note = [panel.note, isAboveZero && "The scale may not start at zero."].filter(Boolean).join(" ");
  return table.rows.length > 1 && { ...panel, note, ...about(table, zone), legend: legendOf(series), option };
}

const fanPanel = (table, zone) => linesPanel(table, { id: "fan", title: "Population", zone, isWide: true });

// The published people between two ages, by year, where the pyramids divide there.
function publishedBetween(pyramids, from, stop) {
  const starts = pyramids?.columns.slice(2).map((label) => parseInt(label)) ?? [];
  if (!starts.includes(from) || !(starts.includes(stop) || stop > 150)) return new Map();
  const rows = pyramids.rows.map((row, at) => ({ year: row[0], counts: row.slice(2).filter((_, age) => starts[age] >= from && starts[age] < stop), basis: pyramids.bases[at] }));
  const byYear = [...Map.groupBy(rows.filter((row) => row.basis !== "p"), (row) => row.year)].filter(([, own]) => own.every((row) => !row.counts.includes(null)));
  return new Map(byYear.map(([year, own]) => [year, [sum(own.flatMap((row) => row.counts)), Object.keys(BASES).find((initial) => own.some((row) => row.basis === initial))]]));
}

function ageFanPanel(fans, zone) {
  const { bounds } = fans;
  if (bounds.length < 3) return null;
  const keys = address();
  const from = nearest(bounds.slice(0, -1), Number(keys.get("from") ?? 65));
  const stops = bounds.filter((bound) => bound > from);
  const stop = stops.find((bound) => String(bound - 1) === keys.get("to")) ?? stops.at(-1);
  const isOpen = stop === bounds.at(-1);
  const { rows, chance } = fans.bands[`${from}-${stop}`];
  const past = publishedBetween(profiles.get(zone)?.tables.pyramids, from, stop);
  const plans = fans.plans ?? [];
  const years = [...new Set([...past.keys(), ...fans.years])].sort((a, b) => a - b);
  const ofPlan = (older, at) => (at < 0 ? null : Math.round(older[bounds.indexOf(from)][at] - older[bounds.indexOf(stop)][at]));
  const table = {
    columns: ["Year", "Published", "Projection", "80% interval, lower", "80% interval, upper", ...plans.map(([name]) => name)], labels: 1,
    roles: [past.size ? "past" : null, "principal", "lower", "upper", ...plans.map(() => "scenario")],
    rows: years.map((year) => [year, past.get(year)?.[0] ?? null, ...(rows[fans.years.indexOf(year)] ?? [null, null, null]), ...plans.map(([, older]) => ofPlan(older, fans.plan_years.indexOf(year)))]),
    bases: years.map((year) => (past.get(year)?.[1] ?? "-") + "p".repeat(3 + plans.length)),
  };
  const controls = [
    choiceElement("age_from", "From age", bounds.slice(0, -1).map((bound) => [bound, String(bound)]), from, (bound) => go({ from: bound }, true)),
    choiceElement("age_to", "To age", stops.map((bound) => [bound, bound === bounds.at(-1) ? "and over" : String(bound - 1)]), stop, (bound) => go({ to: bound === bounds.at(-1) ? null : bound - 1 }, true)),
  ];
  const ages = isOpen ? `${from} and over` : `${from} to ${stop - 1}`;
  const panel = linesPanel(table, { id: "age_fan", title: `People aged ${ages}`, zone, controls, paragraphs: chance ? [plans.length ? `${chance} That is in the principal projection.` : chance] : [] });
  const { columns, rows: figures } = panel.data;
  return { ...panel, data: { columns: columns.toSpliced(3, 0, "Age"), rows: figures.map((row) => row.toSpliced(3, 0, ages)), name: [zone, ages] } };
}

function zonePyramidPanel(table, zone) {
  const rows = table.rows.map(([year, sex, ...counts], at) => ({ year, sex, counts, basis: basisAt(table, at, 0) }));
  const years = [...new Set(rows.map((row) => row.year))];
  const year = nearest(years, Number(address().get("pyramid")) || years.at(-1));
  const published = (wanted) => rows.filter((row) => row.year === wanted && row.basis !== "projected");
  const projected = rows.filter((row) => row.year === year && row.basis === "projected");
  const bars = published(year).length ? published(year) : projected;
  const firstProjected = rows.find((row) => row.basis === "projected")?.year ?? Infinity;
  const base = rows.findLast((row) => row.basis !== "projected" && row.year < firstProjected)?.year;
  const widest = rows.reduce((most, row) => Math.max(most, ...row.counts), 0);
  const drawn = pyramid(table.columns.slice(2), bars.map((row) => [row.sex, row.counts]), widest);
  const outlines = [[year === base ? [] : published(base), String(base), []], [bars === projected ? [] : projected, "as projected", DASHES[1]]];
  for (const [own, name, dash] of outlines.filter(([own]) => own.length)) {
    drawn.option.series.push(...own.map((row) => line(`${sexName(row.sex)}, ${name}`, row.counts.map((count) => (row.sex === "male" && count ? -count : count)), { color: INK, dash })));
    drawn.legend.push({ name, color: INK, dash });
  }
  const control = years.length > 1 && choiceElement("pyramid_year", "Year", years.map((each) => [each, String(each)]), year, (pyramid) => go({ pyramid }, true));
  const figures = figuresOf(table, zone);
  const shown = { columns: figures.columns.with(-3, "Age"), rows: figures.rows.filter((row) => [year, base].includes(row[2])), name: [zone, year] };
  return { id: "pyramid", title: `Age and sex in ${year}`, basis: [...new Set(bars.map((row) => row.basis))], controls: [control], ...drawn, data: shown };
}

const tablePanel = (id, title, note) => (table, zone) => ({ id, title, note: note ?? table.note, table, ...about(table, zone) });
const wideTablePanel = (...words) => (table, zone) => ({ ...tablePanel(...words)(table, zone), isWide: true });
const CHANGE_COLOURS = { "Births less deaths": GREEN, "Net moves within the country": BLUE, "Net international migration": AMBER, Adjustment: GREY, "Other change": PINK };

function componentsPanel(table, zone) {
  const names = table.columns.slice(1, 1 + table.bar_count);
  const bars = names.map((name) => ({ type: "bar", stack: "change", name, color: CHANGE_COLOURS[name], data: columnOf(table, name) }));
  const years = columnOf(table, "Year");
  const firstProjected = table.last_past === null ? -1 : years.findIndex((year) => year > table.last_past);
  const note = [
    "People a year.",
    firstProjected >= 0 && `The years after ${table.last_past}, shaded, are projected.`,
    names.includes("Other change") && "Other change is the rest of the change in the published population: census revisions, and any part that is not known.",
    names.includes("Adjustment") && "Adjustment is what the method adds to recent rates.",
  ].filter(Boolean).join(" ");
  const series = firstProjected < 0 ? bars : [...bars, shadingFrom(firstProjected, years.length - 1)];
  const option = { xAxis: categoryAxis(years.map(String), { axisLine: { onZero: true } }), yAxis: valueAxis(), series };
  return { id: "components", title: "Components of change", note, ...about(table, zone), legend: legendOf(bars), option, isWide: true };
}

function movesPanel(table, zone) {
  const series = [["In", BLUE], ["Out", ORANGE]].map(([name, color]) => ({ type: "bar", name, color, barGap: 0, data: columnOf(table, name) }));
  const option = { xAxis: categoryAxis(columnOf(table, "Age")), yAxis: valueAxis(), series };
  return { id: "moves", title: `Migration by age, ${table.year}`, note: `Numbers of ${table.unit}, within the country.`, ...about(table, zone), legend: legendOf(series), option, table, isWide: true };
}

function partnersPanel(table, zone) {
  const rows = table.rows.slice(0, 12);
  const mapped = isPlaced(zone) ? rows.filter(([partner]) => isPlaced(partner) && !zoneByCode.get(partner).is_external) : [];
  const links = mapped.flatMap(([partner, , came, left]) => [{ ends: [partner, zone], value: came, color: BLUE }, { ends: [zone, partner], value: left, color: ORANGE }]).filter((link) => link.value > 0);
  const isAllMapped = !links.length || mapped.length === rows.length;
  const shown = { columns: table.columns.slice(1), rows: rows.map((row) => row.slice(1)) };
  const panel = { id: "partners", title: `Where people come from and go, ${table.year}`, note: `The largest exchanges, in ${table.unit}.${isAllMapped ? "" : " Not all are on the map."}`, ...about(table, zone), table: shown, isWide: true };
  return links.length ? { ...panel, legend: directionsLegend(zone), drawing: flowMap(links, panel.title, zone) } : panel;
}

function smallAreasPanel(table, zone) {
  const [, , first, last] = table.columns;
  const on = placesOf(table.map);
  const shown = { columns: table.columns.slice(1), rows: table.rows.map((row) => row.slice(1)) };
  const panel = { id: "small_areas", title: `Small areas, ${first} to ${last}`, note: "They add up to the zone.", ...about(table, zone), table: shown, isWide: true };
  const changeOf = (row) => parseFloat(row[4]);
  const placed = table.rows.filter(([code]) => on?.centres.has(code)).sort((a, b) => changeOf(b) - changeOf(a));
  if (placed.length < 2) return panel;
  const { colourOf, legend } = shading(placed.map(changeOf).filter(Number.isFinite), true);
  const areas = placed.map((row) => ({ code: row[0], name: row[1], fill: row[4] === null ? "#fff" : colourOf(changeOf(row)), tip: `${row[1]}: ${row[4] ?? "no people at first"}` }));
  return { ...panel, note: `${panel.note} The map shows their change, in per cent.`, legend, drawing: zoneMap(`areas of ${zone}`, panel.title, areas, on) };
}

function assumptionsPanel(assumptions) {
  const sources = data.sources.map((source) => `${source.Holds} (${source.Years}${source.Basis === "observed" ? "" : `, ${source.Basis}`})`);
  const sections = Object.entries({ ...assumptions, Sources: [`${[...new Set(sources)].join("; ")}.`] });
  const more = sections.flatMap(([heading, sentences]) => [element("h3", {}, heading), ...sentences.map((text) => element("p", { className: "plain" }, text))]);
  return { id: "assumptions", title: assumptions.Method ? "Assumptions and track record" : "Notes", more, isWide: true };
}

const ZONE_PANELS = {
  totals: fanPanel,
  pyramids: zonePyramidPanel,
  ages: tablePanel("ages", "People by age"),
  age_fans: ageFanPanel,
  households: tablePanel("households", "Households"),
  scenarios: (table, zone) => wideTablePanel("scenarios", `Scenarios in ${table.year}`, "Differences are from the principal projection.")(table, zone),
  plans: wideTablePanel("plans", "Homes and jobs"),
  area_households: wideTablePanel("households", "Households", "By scenario."),
  derived: wideTablePanel("derived", "Derived forecasts", "The zone's rates, applied to the area's people."),
  types: tablePanel("types", "Households by type"),
  groups: tablePanel("groups", "Ethnic groups"),
  small_areas: smallAreasPanel,
  components: componentsPanel,
  moves: movesPanel,
  partners: partnersPanel,
};

function zonePanels(code) {
  const { opening, tables, assumptions } = profiles.get(code);
  const panels = Object.entries(ZONE_PANELS).map(([name, panelOf]) => tables[name] && panelOf(tables[name], code));
  return [{ id: "summary", title: "In brief", paragraphs: opening, isWide: true }, ...panels, assumptionsPanel(assumptions)];
}
