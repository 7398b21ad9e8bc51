// One zone's page. Each function gives a panel from one of its tables.
const zoneChoices = { pyramidYear: null };

function fanPanel(table) {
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
  return table.rows.length > 1 && { id: "fan", title: "Population", note: "The scale does not start at zero.", basis: table.basis, legend: legendOf(series), option, data: table, isWide: true };
}

function zonePyramidPanel(table) {
  const years = [...new Set(columnOf(table, "Year"))];
  const first = table.rows.findLast((row) => row[2] !== "projected")?.[0] ?? years[0];
  const year = years.includes(zoneChoices.pyramidYear) ? zoneChoices.pyramidYear : years.at(-1);
  const rowsOf = (wanted) => table.rows.filter((row) => row[0] === wanted), ages = table.columns.slice(3);
  const widest = Math.max(...table.rows.flatMap((row) => row.slice(3)));
  const drawn = pyramid(ages, rowsOf(year).map((row) => [row[1], row.slice(3)]), widest);
  if (year !== first) {
    const outlines = rowsOf(first).map((row) => line(String(first), row.slice(3).map((count) => (row[1] === "male" && count ? -count : count)), { color: INK, dash: [] }));
    drawn.option.series.push(...outlines);
    drawn.legend.push(...legendOf(outlines.slice(0, 1)));
  }
  const control = years.length > 1 && choiceElement("pyramid_year", "Year", years.map((each) => [each, String(each)]), year, (chosenYear) => {
    zoneChoices.pyramidYear = chosenYear;
    render();
  });
  return { id: "pyramid", title: `Age and sex in ${year}`, basis: rowsOf(year)[0][2], control, ...drawn, data: table };
}

const tablePanel = (id, title, note) => (table) => ({ id, title, note, basis: table.basis, table, data: table });
const wideTablePanel = (...about) => (table) => ({ ...tablePanel(...about)(table), isWide: true });

function componentsPanel(table) {
  const net = (gain, loss) => {
    const [gains, losses] = [gain, loss].map((name) => columnOf(table, name));
    return gains.map((people, at) => (people === null || (loss && losses[at] === null) ? null : people - losses[at]));
  };
  const series = [["Births less deaths", "Births", "Deaths", GREEN], ["Net moves within the country", "Moves in", "Moves out", BLUE], ["Net international migration", "Immigration", "Emigration", AMBER], ["Adjustment", "Adjustment", null, "#b9c1ca"]]
    .map(([name, gain, loss, color]) => ({ type: "bar", stack: "change", name, color, data: net(gain, loss) }))
    .filter((each) => each.data.some(Boolean));
  if (!series.length) return null;
  const years = columnOf(table, "Year"), firstProjected = table.last_past === null ? -1 : years.findIndex((year) => year > table.last_past);
  if (firstProjected >= 0) series[0].markArea = { silent: true, itemStyle: { color: "#8793a01c" }, data: [[{ xAxis: firstProjected }, { xAxis: years.length - 1 }]] };
  const note = `People a year.${firstProjected >= 0 ? ` The years after ${table.last_past}, shaded, are projected.` : ""} A part that is not known has no bar.`;
  const option = { xAxis: categoryAxis(years.map(String), { axisLine: { onZero: true } }), yAxis: valueAxis(), series };
  return { id: "components", title: "Components of change", note, basis: table.basis, legend: legendOf(series), option, data: table, isWide: true };
}

function movesPanel(table) {
  const series = [["In", BLUE], ["Out", ORANGE]].map(([name, color]) => ({ type: "bar", name, color, barGap: 0, data: columnOf(table, name) }));
  const option = { xAxis: categoryAxis(columnOf(table, "Age")), yAxis: valueAxis(), series };
  return { id: "moves", title: `Migration by age, ${table.year}`, note: `Numbers of ${table.unit}, within the country.`, basis: table.basis, legend: legendOf(series), option, table, data: table, isWide: true };
}

function partnersPanel(table, code) {
  const rows = table.rows.slice(0, 12), mapped = isPlaced(code) ? rows.filter(([partner]) => isPlaced(partner) && !zoneByCode.get(partner).is_external) : [];
  const links = mapped.flatMap(([partner, , came, left]) => [{ ends: [partner, code], value: came, color: BLUE }, { ends: [code, partner], value: left, color: ORANGE }]).filter((link) => link.value > 0);
  const isAllMapped = !links.length || mapped.length === rows.length;
  const shown = { columns: table.columns.slice(1), rows: rows.map(([, name, ...flows], at) => [links.length ? `${at + 1}. ${name}` : name, ...flows]) };
  const panel = { id: "partners", title: `Where people come from and go, ${table.year}`, note: `The largest exchanges, in ${table.unit}.${isAllMapped ? "" : " Not all are on the map."}`, basis: table.basis, table: shown, data: table, isWide: true };
  if (!links.length) return panel;
  const { frame, map } = flowMap(links, panel.title, code);
  map.append(...badges(mapped.map((row) => [row[0], String(rows.indexOf(row) + 1)]), frame.unit));
  const legend = [{ name: `To ${nameOf(code)}`, color: BLUE, dash: [] }, { name: `From ${nameOf(code)}`, color: ORANGE, dash: [] }];
  return { ...panel, legend, drawing: map };
}

function smallAreasPanel(table) {
  const [, , first, last] = table.columns, on = placesOf(table.map);
  const shown = { columns: table.columns.slice(1), rows: table.rows.map((row) => row.slice(1)) };
  const panel = { id: "small_areas", title: `Small areas, ${first} to ${last}`, note: "They add up to the zone.", basis: table.basis, table: shown, data: table, isWide: true };
  const placed = table.rows.filter(([code]) => on?.centres.has(code));
  if (placed.length < 2) return panel;
  const changeOf = (row) => parseFloat(row[4]), frame = frameRound(placed.map(([code]) => code), 0.08, on);
  const { colourOf, legend } = shading(placed.map(changeOf).filter(Number.isFinite), true);
  const radius = frame.unit * Math.min(14, 75 / Math.sqrt(placed.length));
  const shapes = placed.map((row) => zoneShape(row[0], row[4] === null ? "#fff" : colourOf(changeOf(row)), radius, `${row[1]}: ${row[4] ?? "no people at first"}`, on));
  return { ...panel, note: `${panel.note} The map shows their change, in per cent.`, legend, drawing: mapElement(frame, panel.title, shapes) };
}

function assumptionsPanel(assumptions) {
  const sources = data.sources.map((source) => `${source.File} (${source.Years}${source.Basis === "observed" ? "" : `, ${source.Basis}`})`);
  const sections = Object.entries({ ...assumptions, Sources: [`${[...new Set(sources)].join("; ")}.`] });
  const more = sections.flatMap(([heading, sentences]) => [element("h3", {}, heading), ...sentences.map((text) => element("p", { className: "plain" }, text))]);
  return { id: "assumptions", title: assumptions.Method ? "Assumptions and track record" : "Notes", more, isWide: true };
}

const ZONE_PANELS = {
  totals: fanPanel,
  pyramids: zonePyramidPanel,
  ages: tablePanel("ages", "People by age"),
  scenarios: (table) => wideTablePanel("scenarios", "Scenarios", table.note)(table),
  households: tablePanel("households", "Households", "They follow from the projected people, and are no measure of housing need."),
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
