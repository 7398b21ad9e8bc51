// Each function gives a panel for the reader's choices, or nothing if the study has no such data.
const [BLUE, ORANGE, GREY] = ["#1f6f9f", "#d9731a", "#8793a0"];
const valueAxis = (more) => ({ type: "value", axisLabel: { hideOverlap: true }, ...more });
const yearAxis = { type: "value", min: "dataMin", max: "dataMax", minInterval: 1, axisLabel: { formatter: String, hideOverlap: true }, axisPointer: { label: { formatter: (point) => String(point.value) } }, splitLine: { show: false } };
const placeOf = (chosen) => (chosen.zone_code === null ? "All zones" : nameOf(chosen.zone_code));

function profilePanel(chosen) {
  if (!flows) return null;
  const [left, came] = ["out_flow", "in_flow"].map((measure) => sum(flows.totals(measure, "zone_code", chosen).filter((_, at) => [null, data.zones[at].code].includes(chosen.zone_code))));
  const figures = chosen.zone_code === null ? [["Between zones", left]] : [["In", came], ["Out", left], ["Net", came - left]];
  for (const each of data.zone_classes.filter((row) => row.zone_code === chosen.zone_code)) {
    figures.push([`Latest ${each.direction}-migration, class ${each.cluster_class}`, each.type_description]);
  }
  return { id: "profile", title: `${placeOf(chosen)}, ${chosen.year}`, note: `Counts of ${unitOf(periodOf(chosen))}.`, basis: flowBasis(chosen), figures, isWide: true };
}

function corridorPanel(chosen) {
  if (!corridors?.axes.year.includes(chosen.year)) return null;
  const links = corridors.totals("flow", "corridor", chosen)
    .map((value, at) => ({ value, ends: data.corridors.ends[at] }))
    .filter((link) => link.value > 0 && (chosen.zone_code === null || link.ends.includes(chosen.zone_code)))
    .sort((a, b) => b.value - a.value).slice(0, chosen.zone_code === null && data.zones.length > 15 ? 400 : 24 + 200 * (data.zones.length <= 15));
  if (!links.length) return null;
  const used = [...new Set(links.flatMap((link) => link.ends))];
  const isMap = data.zones.length > 15 && used.every((code) => zoneByCode.get(code).lon !== null);
  const shown = isMap ? links : links.slice(0, data.zones.length > 15 ? 30 : undefined);
  const describe = (link) => `${nameOf(link.ends[0])} to ${nameOf(link.ends[1])}: ${format(link.value)}`;
  const tooltip = { trigger: "item", formatter: (item) => (item.data.ends ? describe(item.data) : item.data.title) };
  const note = (data.corridors.is_whole ? "" : "The largest corridors, for all ages and both sexes. ") + `Largest: ${describe(links[0])}.`;
  return { id: "corridors", title: "Who moves where", note, basis: flowBasis(chosen), option: { tooltip, ...(isMap ? flowMap(shown) : chord(shown)) } };
}

function chord(links) {
  const nodes = [...new Set(links.flatMap((link) => link.ends))].map((code) => ({ name: code, title: nameOf(code) }));
  const label = { formatter: (item) => nameOf(item.name), width: 75, overflow: "break", fontSize: 11, lineHeight: 12 };
  const edges = links.map((link) => ({ ...link, source: link.ends[0], target: link.ends[1] }));
  return { series: [{ type: "chord", radius: ["56%", "60%"], data: nodes, links: edges, label, lineStyle: { color: "source", opacity: 0.4 } }] };
}

function flowMap(links) {
  const placed = data.zones.filter((zone) => zone.lon !== null);
  const squeeze = Math.cos((sum(placed.map((zone) => zone.lat)) / placed.length) * Math.PI / 180);
  const nodes = placed.map((zone) => ({ name: zone.code, title: zone.name, x: zone.lon * squeeze, y: -zone.lat }));
  const edges = links.map((link) => ({ ...link, source: link.ends[0], target: link.ends[1], lineStyle: { width: 0.4 + 4 * link.value / links[0].value } }));
  const style = { symbolSize: 3, itemStyle: { color: GREY }, lineStyle: { color: BLUE, opacity: 0.55, curveness: 0.2 }, edgeSymbol: ["none", "arrow"], edgeSymbolSize: 4 };
  return { series: [{ type: "graph", layout: "none", preserveAspect: true, roam: true, nodeScaleRatio: 0, top: 8, bottom: 8, data: nodes, links: edges, ...style }] };
}

function netPanel(chosen) {
  if (!flows) return null;
  const [left, came] = ["out_flow", "in_flow"].map((measure) => flows.totals(measure, "zone_code", chosen));
  const all = data.zones.map((zone, at) => ({ zone, value: came[at] - left[at], size: came[at] + left[at] })).filter((bar) => bar.size > 0).sort((a, b) => a.value - b.value);
  const bars = all.filter((bar, at) => at < 10 || at >= all.length - 10 || bar.zone.code === chosen.zone_code);
  if (!bars.length) return null;
  const colour = (bar) => (bar.zone.code === chosen.zone_code ? "#1d2733" : bar.value < 0 ? ORANGE : BLUE);
  const option = {
    xAxis: valueAxis(), yAxis: { type: "category", data: bars.map((bar) => bar.zone.name), axisLabel: { interval: 0, width: 120, overflow: "truncate" } },
    series: [{ type: "bar", data: bars.map((bar) => ({ value: bar.value, itemStyle: { color: colour(bar) } })) }], grid: { top: 10 },
  };
  return { id: "net", title: "Net migration", note: bars.length < all.length ? "The ten largest gains and losses." : "In less out.", basis: flowBasis(chosen), option };
}

function trendPanel(chosen) {
  if (!flows || flows.axes.year.length < 2) return null;
  const { measure, interval_years } = periodOf(chosen), groups = flows.axes.ethnic_group;
  const isAlike = (year) => periodOf({ year }).measure === measure && periodOf({ year }).interval_years === interval_years;
  const series = groups.filter((group) => [null, group].includes(chosen.ethnic_group)).map((group) => ({
    type: "line", name: group, data: flows.totals("in_flow", "year", { ...chosen, ethnic_group: group }).map((value, at) => [flows.axes.year[at], value]).filter(([year, value]) => isAlike(year) && value > 0),
  })).filter((each) => each.data.length);
  const basis = flows.axes.year.every((year) => flowBasis({ ...chosen, year, ethnic_group: groups.length > 1 ? groups[0] : null }) === "observed") ? "observed" : "estimated";
  const option = { xAxis: yearAxis, yAxis: valueAxis(series.length > 1 ? { type: "log" } : {}), legend: { show: groups.length > 1 }, series };
  const note = `${placeOf(chosen)}: in-${unitOf(periodOf(chosen))}${series.length > 1 ? ", on a logarithmic scale" : ""}.`;
  return series.length ? { id: "trend", title: groups.length > 1 ? "Trends by ethnic group" : "Trend", note, basis, option } : null;
}

function schedulePanel(chosen) {
  if (!schedules) return null;
  const year = nearest(schedules.axes.year, chosen.year), sex = schedules.axes.sex.includes(chosen.sex) ? chosen.sex : schedules.axes.sex[0];
  const zone_code = chosen.zone_code ?? data.zones[schedules.totals("observed", "zone_code", { year }).findIndex((total) => total > 0)].code;
  const series = schedules.axes.direction.flatMap((direction) => {
    const [observed, fitted] = ["observed", "fitted"].map((measure) => schedules.totals(measure, "age_from", { year, sex, zone_code, direction }));
    const points = (rates) => rates.map((rate, at) => [schedules.axes.age_from[at], 1000 * rate]).filter((_, at) => observed[at] > 0);
    const shared = { name: direction, color: direction === "in" ? BLUE : ORANGE, yAxisIndex: direction === "in" ? 1 : 0 };
    return [{ ...shared, type: "scatter", symbolSize: 5, data: points(observed) }, { ...shared, type: "line", showSymbol: false, data: points(fitted) }];
  });
  if (!series[0].data.length) return null;
  const note = `${nameOf(zone_code)}, ${year}, ${sex === "all" ? "both sexes" : sex}, all groups: rates per 1,000 at risk (dots) and fitted curves. Out is on the left axis, in on the right.`;
  return { id: "schedule", title: "Migration by age", note, basis: periodOf({ year }).basis, option: { xAxis: valueAxis({ max: "dataMax" }), yAxis: [valueAxis(), valueAxis({ splitLine: { show: false } })], legend: {}, series } };
}

function classPanel(direction) {
  const classes = data.classes.filter((each) => each.direction === direction);
  const curve = (number) => data.class_curves.filter((row) => row.direction === direction && row.class_number === number).map((row) => [row.age_from, 100 * row.rate]);
  const series = classes.map((each) => ({ type: "line", showSymbol: false, name: `Class ${each.class_number}`, data: curve(each.class_number) }));
  return classes.length && {
    id: `classes-${direction}`, title: `Classes of ${direction}-migration`, note: "The latest year: each class's fitted curve, in percent of a lifetime's moves per year of age.",
    basis: classes[0].basis, option: { xAxis: valueAxis({ max: "dataMax" }), yAxis: valueAxis(), legend: {}, series },
    rows: classes.map((each) => ({ class: each.class_number, zones: each.zone_count, type: each.type_description })),
  };
}

function pyramidPanel(chosen) {
  if (!people || people.axes.band_from.length < 2) return null;
  const year = nearest(people.axes.year, chosen.year), ethnic_group = people.axes.ethnic_group.includes(chosen.ethnic_group) ? chosen.ethnic_group : null;
  const series = people.axes.sex.map((sex) => ({
    type: "bar", stack: "people", name: sex, color: sex === "male" ? ORANGE : BLUE, barCategoryGap: "8%",
    data: people.totals("population", "band_from", { year, sex, ethnic_group, zone_code: chosen.zone_code }).map((value) => (sex === "male" ? -value : value)),
  })).filter((each) => each.data.some(Boolean));
  const unsigned = (value) => format(Math.abs(value));
  const option = { xAxis: valueAxis({ axisLabel: { formatter: unsigned, hideOverlap: true } }), yAxis: { type: "category", data: people.axes.band_from.map(bandName) }, legend: {}, tooltip: { valueFormatter: unsigned }, series };
  const note = `${placeOf(chosen)}, ${year}, ${ethnic_group ?? "all groups"}: ${format(sum(series.flatMap((each) => each.data.map(Math.abs))))} people.`;
  return series.length && { id: "pyramid", title: "Population by age and sex", note, basis: data.people_basis[year], option };
}

function projectionPanel(chosen) {
  const rows = data.projection.filter((row) => [null, row.zone_code].includes(chosen.zone_code));
  if (!rows.length) return null;
  const path = (scenario, value) => [...Map.groupBy(rows.filter((row) => row.scenario === scenario), (row) => row.year)].map(([year, own]) => [year, sum(own.map(value))]);
  const series = [...new Set(rows.map((row) => row.scenario))].map((name) => ({ type: "line", name, showSymbol: false, lineStyle: { type: "dashed" }, data: path(name, (row) => row.population) }));
  // Zones' bounds do not add up to the nation's, so only a zone has a fan.
  const hasFan = chosen.zone_code !== null && rows[0].lower !== null;
  if (hasFan) {
    const outline = [...path("principal", (row) => row.lower), ...path("principal", (row) => row.upper).reverse()];
    const renderItem = (item, api) => item.dataIndex === 0 ? { type: "polygon", shape: { points: outline.map((point) => api.coord(point)) }, style: { fill: "#5070dd30" } } : null;
    series.push({ type: "custom", name: "80% interval", color: "#5070dd60", renderItem, data: outline, silent: true, tooltip: { show: false } });
  }
  const past = people ? people.totals("population", "year", { zone_code: chosen.zone_code }).map((value, at) => [people.axes.year[at], value]).filter(([, value]) => value > 0) : [];
  if (past.length) series.push({ type: "line", name: "past", color: "#1d2733", symbolSize: 3, data: past });
  const note = `${placeOf(chosen)}, all people.${chosen.zone_code === null && rows[0].lower !== null ? " Choose a zone to see its 80% interval." : ""}`;
  return { id: "projection", title: "Projection", note, basis: "projected", option: { xAxis: yearAxis, yAxis: valueAxis({ scale: true }), legend: {}, series } };
}
