// The pages behind the first two. Each function gives a panel for the reader's choices, or nothing if there is no such data.
const placeOf = (chosen) => (chosen.zone_code === null ? "All zones" : nameOf(chosen.zone_code));
const cutName = (chosen) => [chosen.year, chosen.band_from !== null && `aged ${bandName(chosen.band_from)}`, chosen.sex && sexName(chosen.sex).toLowerCase(), chosen.ethnic_group].filter(Boolean).join(", ");

// To download: a table with the reader's choices in each row, unless it has that column itself. So too its `basis`.
function cutData(chosen, { columns, rows }, basis) {
  const age = chosen.band_from === null ? null : bandName(chosen.band_from);
  const cut = { "Zone code": chosen.zone_code, Zone: placeOf(chosen), Year: chosen.year, Age: age, Sex: chosen.sex, "Ethnic group": chosen.ethnic_group };
  const added = Object.entries(cut).filter(([heading]) => !columns.includes(heading));
  return {
    columns: [...added.map(([heading]) => heading), ...columns, ...(basis ? ["Basis"] : [])],
    rows: rows.map((row) => [...added.map(([, value]) => value ?? "all"), ...row, ...(basis ? [basis] : [])]),
    name: [chosen.zone_code ?? "all", chosen.other_code, columns.includes("Year") ? null : chosen.year, age, chosen.sex, chosen.ethnic_group],
  };
}

const WHOLE = { year: null, other_code: null, band_from: null, sex: null, ethnic_group: null };
const seriesTable = (along, series, basisOf) => ({
  columns: [along, "Series", "Value", "Basis"],
  rows: series.flatMap((each) => each.data.filter(([, value]) => value !== null).map(([at, value]) => [at, each.name, value, basisOf(each, at)])),
});

// The flows out and in: of the chosen zone, or of all.
const zoneTotals = (chosen) => ["out_flow", "in_flow"].map((measure) => sum(flows.totals(measure, "zone_code", chosen).filter((_, at) => [null, data.zones[at].code].includes(chosen.zone_code))));

function profilePanel(chosen) {
  if (!flows) return null;
  const [left, came] = zoneTotals(chosen);
  const figures = chosen.zone_code === null ? [["Between zones", left]] : [["In", came], ["Out", left], ["Net", came - left]];
  const note = came + left ? `Counts of ${unitOf(periodOf(chosen))}.` : "The study has no flows for these choices.";
  return { id: "profile", title: `${placeOf(chosen)}, ${cutName(chosen)}`, note, basis: flowBasis(chosen), figures: came + left ? figures : null, isWide: true };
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
  const table = { columns: ["Zone code", "Zone", "Net"], rows: all.map((bar) => [bar.zone.code, bar.zone.name, Math.round(bar.value)]) };
  return { id: "net", title: `Net migration: ${cutName(chosen)}`, note: bars.length < all.length ? "The six largest gains and losses." : "In less out.", basis: flowBasis(chosen), option, data: cutData({ ...chosen, zone_code: null, other_code: null }, table, flowBasis(chosen)) };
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
  const table = seriesTable("Year", series, (each, year) => flowBasis({ ...chosen, year, ethnic_group: groups.length > 1 ? each.name : null }));
  const basis = [...new Set(columnOf(table, "Basis"))];
  const option = { xAxis: yearAxis, yAxis: valueAxis(series.length > 1 ? { type: "log" } : {}), series };
  const broken = breaks.length ? ` The line is broken at ${breaks.join(" and ")}, where the source changes and the level with it.` : "";
  const note = `${placeOf(chosen)}: in-${unitOf(periodOf(chosen))}${series.length > 1 ? ", on a logarithmic scale" : ""}.${broken}`;
  return series.length && { id: "trend", title: groups.length > 1 ? "Trends by ethnic group" : "Trend", note, basis, legend: groups.length > 1 && legendOf(series), option, data: cutData({ ...chosen, other_code: null }, table) };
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
      { type: "scatter", name: `${direction}, rate`, color, symbolSize: 5, yAxisIndex: at, data: rates(totals("migrants"), "exposure") },
      line(`${direction}, fitted`, rates(totals("fitted"), "fitted_exposure"), { color, dash: DASHES[at] }, { yAxisIndex: at }),
    ];
  }).filter((each) => each.data.length);
  if (!series.length) return null;
  const sexes = sex ?? (schedules.axes.sex.length === 1 && schedules.axes.sex[0] !== "all" ? schedules.axes.sex[0] : "both sexes");
  const table = seriesTable("Age", series, (each) => (each.dash ? "estimated" : periodOf({ year })?.basis ?? "estimated"));
  const instead = year === chosen.year ? "" : ` There are none for ${chosen.year}, so these are the nearest.`;
  const note = `${placeOf(chosen)}, ${year}, ${sexes}, all groups: rates per 1,000 at risk (dots) and fitted curves.${instead}${directions.length > 1 ? " Out is on the left axis, in on the right." : ""}`;
  const option = { xAxis: valueAxis({ max: "dataMax" }), yAxis: directions.map((_, at) => valueAxis({ splitLine: { show: at === 0 } })), series };
  return { id: "schedule", title: `Migration rates by age, ${year}`, note, basis: [...new Set(columnOf(table, "Basis"))], legend: legendOf(series.filter((each) => each.dash)), option, data: cutData({ ...WHOLE, zone_code: chosen.zone_code, year, sex }, table) };
}

function classPanel(direction, chosen) {
  const classes = data.classes.filter((each) => each.direction === direction);
  const curve = (number) => data.class_curves.filter((row) => row.direction === direction && row.class_number === number).map((row) => [row.age_from, 100 * row.rate]);
  const series = classes.map((each, at) => line(`Class ${each.class_number}`, curve(each.class_number), styleOf(at)));
  if (!classes.length) return null;
  const zones = data.zone_classes.filter((row) => row.direction === direction);
  const own = zones.find((row) => row.zone_code === chosen.zone_code);
  const ownClass = classes.find((each) => each.class_number === own?.cluster_class);
  const isIn = ownClass ? ` ${placeOf(chosen)} is in class ${ownClass.class_number}: ${ownClass.type_description}. Its own curve: ${own.type_description}.` : "";
  const members = (each) => {
    const names = zones.filter((row) => row.cluster_class === each.class_number).map((row) => nameOf(row.zone_code)).sort().join("; ");
    return each.zone_count > 6 ? element("details", {}, element("summary", {}, `${each.zone_count} zones`), names) : names;
  };
  const { year, basis } = classes[0];
  return {
    id: `classes-${direction}`, title: `Classes of ${direction}-migration, ${year}`, basis, isWide: true,
    note: `Each class's fitted curve, in percent of a lifetime's moves per year of age.${isIn}`,
    legend: legendOf(series), option: { xAxis: valueAxis({ max: "dataMax" }), yAxis: valueAxis(), series },
    data: cutData({ ...WHOLE, zone_code: null, year }, seriesTable("Age", series, () => basis)),
    table: asTable(classes.map((each) => ({ Class: each.class_number, Type: each.type_description, Members: members(each) }))),
  };
}

const pyramidAges = () => people?.axes.band_from.filter((start) => start in data.bands) ?? [];

// Those in which anyone's age is known.
function pyramidYears() {
  return pyramidAges().length < 2 ? [] : people.axes.year.filter((year) => people.totals("population", "band_from", { year }).filter(Boolean).length > 1);
}

function pyramidPanel(chosen) {
  if (chosen.year === null) return null;
  const ages = pyramidAges().map(bandName);
  const cut = { ...WHOLE, year: chosen.year, zone_code: chosen.zone_code, ethnic_group: chosen.ethnic_group };
  const sexes = people.axes.sex.map((sex) => [sex, people.totals("population", "band_from", { ...cut, sex })]).filter(([, counts]) => counts.filter(Boolean).length > 1);
  const panel = { id: "pyramid", title: `Population by age and sex, ${cutName(cut)}` };
  if (!sexes.length) return { ...panel, note: "The study has no ages for these choices." };
  const note = `${placeOf(chosen)}, ${chosen.year}, ${chosen.ethnic_group ?? "all groups"}: ${format(sum(sexes.flatMap(([, counts]) => counts)))} people.`;
  const table = { columns: ["Age", "Sex", "Value"], rows: sexes.flatMap(([sex, counts]) => ages.map((age, at) => [age, sex, Math.round(counts[at])])) };
  const basis = data.people_basis[chosen.year];
  return { ...panel, note, basis, ...pyramid(ages, sexes), data: cutData(cut, table, basis) };
}

function projectionPanel(chosen) {
  if (chosen.zone_code !== null) {
    const table = profiles.get(chosen.zone_code).tables.totals;
    return table && linesPanel(table, { id: "projection", title: `Population of ${placeOf(chosen)}`, zone: chosen.zone_code });
  }
  return data.all_zones && linesPanel(data.all_zones, { id: "projection", title: "Population of all the zones", zone: null });
}

function qualityPanels() {
  const titles = {
    sources: "Sources", checks: "Checks", plausibility: "Results that look implausible", backtests: "Back-tests of the projection",
    intervals: "How the intervals did in back-tests", validation: "Validation on hidden tables", adjustments: "Adjustments", skipped: "Results not built",
  };
  const records = { sources: data.sources, ...data.quality };
  return Object.entries(titles).map(([id, title]) => records[id]?.length && { id, title, table: asTable(records[id]), isWide: true });
}
