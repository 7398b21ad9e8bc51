// The pages behind the first two. Each function gives a panel for the reader's choices, or nothing if there is no such data.
const MOST_IN_CHORD = 15;
const placeOf = (chosen) => (chosen.zone_code === null ? "All zones" : nameOf(chosen.zone_code));
const seriesData = (along, series) => ({ columns: ["Series", along, "Value"], rows: series.flatMap((each) => each.data.filter(([, value]) => value !== null).map((point) => [each.name, ...point])) });

function profilePanel(chosen) {
  if (!flows) return null;
  const [left, came] = ["out_flow", "in_flow"].map((measure) => sum(flows.totals(measure, "zone_code", chosen).filter((_, at) => [null, data.zones[at].code].includes(chosen.zone_code))));
  const figures = chosen.zone_code === null ? [["Between zones", left]] : [["In", came], ["Out", left], ["Net", came - left]];
  const note = came + left ? `Counts of ${unitOf(periodOf(chosen))}.` : "The study has no flows for these choices.";
  return { id: "profile", title: `${placeOf(chosen)}, ${chosen.year}`, note, basis: flowBasis(chosen), figures: came + left ? figures : null, isWide: true };
}

function corridorPanel(chosen) {
  if (!corridors?.axes.year.includes(chosen.year)) return null;
  const links = corridors.totals("flow", "corridor", chosen)
    .map((value, at) => ({ value, ends: data.corridors.ends[at], color: BLUE }))
    .filter((link) => link.value > 0 && (chosen.zone_code === null || link.ends.includes(chosen.zone_code)))
    .sort((a, b) => b.value - a.value).slice(0, chosen.zone_code === null ? 300 : 24);
  if (!links.length) return null;
  const describe = (link) => `${nameOf(link.ends[0])} to ${nameOf(link.ends[1])}: ${format(link.value)}`;
  const note = (data.corridors.is_whole ? "" : "The largest corridors, for all ages and both sexes. ") + `Largest: ${describe(links[0])}.`;
  const table = { columns: ["From", "To", "Flow"], rows: links.map((link) => [...link.ends.map(nameOf), Math.round(link.value)]) };
  const panel = { id: "corridors", title: "Who moves where", note, basis: flowBasis(chosen), data: table };
  if (data.zones.length <= MOST_IN_CHORD) return { ...panel, option: chord(links, describe) };
  const mapped = links.filter((link) => link.ends.every(isPlaced));
  return mapped.length > links.length / 2 ? { ...panel, drawing: flowMap(mapped, panel.title, chosen.zone_code).map } : { ...panel, table: { ...table, rows: table.rows.slice(0, 15) } };
}

function chord(links, describe) {
  const nodes = [...new Set(links.flatMap((link) => link.ends))].map((code) => ({ name: code, title: nameOf(code) }));
  const label = { formatter: (item) => nameOf(item.name), width: 64, overflow: "break", fontSize: 11, lineHeight: 12 };
  const edges = links.map(({ value, ends }) => ({ value, ends, source: ends[0], target: ends[1] }));
  const tooltip = { trigger: "item", formatter: (item) => (item.data.ends ? describe(item.data) : item.data.title) };
  return { color: COLOURS, tooltip, series: [{ type: "chord", radius: ["50%", "54%"], data: nodes, links: edges, label, lineStyle: { color: "source", opacity: 0.4 } }] };
}

function netPanel(chosen) {
  if (!flows) return null;
  const [left, came] = ["out_flow", "in_flow"].map((measure) => flows.totals(measure, "zone_code", chosen));
  const all = data.zones.map((zone, at) => ({ zone, value: came[at] - left[at], isKnown: came[at] + left[at] > 0 })).filter((bar) => bar.isKnown).sort((a, b) => a.value - b.value);
  const bars = all.filter((bar, at) => at < 6 || at >= all.length - 6 || bar.zone.code === chosen.zone_code);
  if (!bars.length) return null;
  const colour = (bar) => (bar.zone.code === chosen.zone_code ? INK : bar.value < 0 ? ORANGE : BLUE);
  const option = {
    xAxis: valueAxis(), yAxis: categoryAxis(bars.map((bar) => bar.zone.name), { axisLabel: { interval: 0, width: 140, overflow: "break", fontSize: 11, lineHeight: 11 } }),
    series: [{ type: "bar", data: bars.map((bar) => ({ value: bar.value, itemStyle: { color: colour(bar) } })) }],
  };
  const table = { columns: ["Code", "Zone", "Net"], rows: all.map((bar) => [bar.zone.code, bar.zone.name, Math.round(bar.value)]) };
  return { id: "net", title: "Net migration", note: bars.length < all.length ? "The six largest gains and losses." : "In less out.", basis: flowBasis(chosen), option, data: table };
}

function trendPanel(chosen) {
  if (!flows || flows.axes.year.length < 2) return null;
  const { measure, interval_years } = periodOf(chosen), groups = flows.axes.ethnic_group;
  const isAlike = (year) => periodOf({ year }).measure === measure && periodOf({ year }).interval_years === interval_years;
  const breaks = data.breaks.filter((year) => flows.axes.year.includes(year) && isAlike(year));
  // A point with no value lifts the pen.
  const points = (group) => flows.totals("in_flow", "year", { ...chosen, ethnic_group: group }).map((value, at) => [flows.axes.year[at], value])
    .filter(([year, value]) => isAlike(year) && value > 0).flatMap((point) => (breaks.includes(point[0]) ? [[point[0], null], point] : [point]));
  const series = groups.map((group, at) => line(group, points(group), styleOf(at), { showSymbol: true })).filter((each) => each.data.length && [null, each.name].includes(chosen.ethnic_group));
  const basis = flows.axes.year.every((year) => flowBasis({ ...chosen, year, ethnic_group: groups.length > 1 ? groups[0] : null }) === "observed") ? "observed" : "estimated";
  const option = { xAxis: yearAxis, yAxis: valueAxis(series.length > 1 ? { type: "log" } : {}), series };
  const broken = breaks.length ? ` The line is broken at ${breaks.join(" and ")}, where the source changes and the level with it.` : "";
  const note = `${placeOf(chosen)}: in-${unitOf(periodOf(chosen))}${series.length > 1 ? ", on a logarithmic scale" : ""}.${broken}`;
  return series.length && { id: "trend", title: groups.length > 1 ? "Trends by ethnic group" : "Trend", note, basis, legend: groups.length > 1 && legendOf(series), option, data: seriesData("Year", series) };
}

// Rates of several zones or of both sexes are their migrants over their people at risk.
function schedulePanel(chosen) {
  if (!schedules) return null;
  const year = nearest(schedules.axes.year, chosen.year), sex = schedules.axes.sex.includes(chosen.sex) ? chosen.sex : null;
  // Over all zones, the moves in are the moves out.
  const directions = schedules.axes.direction.filter((direction) => chosen.zone_code !== null || direction === "out").reverse();
  const series = directions.flatMap((direction, at) => {
    const totals = (measure) => schedules.totals(measure, "age_from", { year, sex, zone_code: chosen.zone_code, direction });
    const rates = (events, people) => totals(people).map((atRisk, age) => [schedules.axes.age_from[age], 1000 * events[age] / atRisk]).filter(([, rate]) => Number.isFinite(rate));
    const color = direction === "in" ? BLUE : ORANGE;
    return [
      { type: "scatter", name: `${direction}, observed`, color, symbolSize: 5, yAxisIndex: at, data: rates(totals("migrants"), "exposure") },
      line(`${direction}, fitted`, rates(totals("fitted"), "fitted_exposure"), { color, dash: DASHES[at] }, { yAxisIndex: at }),
    ];
  }).filter((each) => each.data.length);
  if (!series.length) return null;
  const sexes = sex ?? (schedules.axes.sex.length === 1 && schedules.axes.sex[0] !== "all" ? schedules.axes.sex[0] : "both sexes");
  const note = `${placeOf(chosen)}, ${year}, ${sexes}, all groups: rates per 1,000 at risk (dots) and fitted curves.${directions.length > 1 ? " Out is on the left axis, in on the right." : ""}`;
  const option = { xAxis: valueAxis({ max: "dataMax" }), yAxis: directions.map((_, at) => valueAxis({ splitLine: { show: at === 0 } })), series };
  return { id: "schedule", title: "Migration rates by age", note, basis: periodOf({ year })?.basis, legend: legendOf(series.filter((each) => each.dash)), option, data: seriesData("Age", series) };
}

function classPanel(direction, chosen) {
  const classes = data.classes.filter((each) => each.direction === direction);
  const curve = (number) => data.class_curves.filter((row) => row.direction === direction && row.class_number === number).map((row) => [row.age_from, 100 * row.rate]);
  const series = classes.map((each, at) => line(`Class ${each.class_number}`, curve(each.class_number), styleOf(at)));
  const own = data.zone_classes.find((row) => row.zone_code === chosen.zone_code && row.direction === direction);
  return classes.length && {
    id: `classes-${direction}`, title: `Classes of ${direction}-migration`, basis: classes[0].basis, isWide: true,
    note: `The latest year: each class's fitted curve, in percent of a lifetime's moves per year of age.${own ? ` ${placeOf(chosen)} is in class ${own.cluster_class}: ${own.type_description}.` : ""}`,
    legend: legendOf(series), option: { xAxis: valueAxis({ max: "dataMax" }), yAxis: valueAxis(), series }, data: seriesData("Age", series),
    table: asTable(classes.map((each) => ({ Class: each.class_number, Zones: each.zone_count, Type: each.type_description }))),
  };
}

function pyramidPanel(chosen) {
  const ages = people?.axes.band_from.filter((start) => start in data.bands) ?? [];
  const countsIn = (year, sex, ethnic_group) => people.totals("population", "band_from", { year, sex, ethnic_group, zone_code: chosen.zone_code });
  const years = ages.length < 2 ? [] : people.axes.year.filter((year) => countsIn(year).filter(Boolean).length > 1);
  if (!years.length) return null;
  const year = nearest(years, chosen.year), group = people.axes.ethnic_group.includes(chosen.ethnic_group) ? chosen.ethnic_group : null;
  const sexes = people.axes.sex.map((sex) => [sex, countsIn(year, sex, group)]).filter(([, counts]) => counts.some(Boolean));
  const note = `${placeOf(chosen)}, ${year}, ${group ?? "all groups"}: ${format(sum(sexes.flatMap(([, counts]) => counts)))} people.`;
  const table = { columns: ["Sex", ...ages.map(bandName)], rows: sexes.map(([sex, counts]) => [sex, ...counts.map(Math.round)]) };
  return sexes.length && { id: "pyramid", title: "Population by age and sex", note, basis: data.people_basis[year], ...pyramid(ages.map(bandName), sexes), data: table };
}

// Zones' bounds do not add up to the nation's, so only a zone has a fan.
function projectionPanel(chosen) {
  if (chosen.zone_code !== null) {
    const table = profiles.get(chosen.zone_code).tables.totals, panel = table && fanPanel(table);
    return panel && { ...panel, id: "projection", title: `Population of ${placeOf(chosen)}`, isWide: false };
  }
  if (!data.projection.length) return null;
  const totals = (rows) => [...Map.groupBy(rows, (row) => row.year)].map(([year, own]) => [year, sum(own.map((row) => row.population))]);
  const series = [...Map.groupBy(data.projection, (row) => row.scenario)].map(([name, rows], at) => line(name, totals(rows), styleOf(at)));
  // A year that lacks some zones would pass for a fall.
  const zones = [...new Set(data.projection.map((row) => row.zone_code))];
  const counted = zones.map((code) => profiles.get(code).tables.totals).filter((table) => table.roles[0] === "past").flatMap((table) => table.rows.filter((row) => row[1] !== null));
  const past = [...Map.groupBy(counted, (row) => row[0])].filter(([, rows]) => rows.length === zones.length).map(([year, rows]) => [year, sum(rows.map((row) => row[1]))]).sort();
  if (past.length) series.push(line("Past", past, { color: INK, dash: [] }, { showSymbol: true }));
  const option = { xAxis: yearAxis, yAxis: valueAxis({ scale: true }), series };
  return { id: "projection", title: "Projection", note: "All zones, all people. Choose a zone to see its 80% interval.", basis: "projected", legend: legendOf(series), option, data: seriesData("Year", series) };
}

function qualityPanels() {
  const titles = { sources: "Sources", checks: "Checks", validation: "Validation on hidden tables", adjustments: "Adjustments", skipped: "Results not built" };
  const records = { sources: data.sources, ...data.quality };
  return Object.entries(titles).map(([id, title]) => records[id].length && { id, title, table: asTable(records[id]), isWide: true });
}
