// Okabe and Ito's colours, which colour-blind readers can tell apart. Lines also differ by their dashes.
const [BLUE, ORANGE, GREEN, PINK, SKY, AMBER, INK, GREY] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00", "#1d2733", "#8793a0"];
const COLOURS = [BLUE, ORANGE, GREEN, PINK, SKY, AMBER, INK, GREY];
const SHADE = "#e4e8ee";
const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3]];

const valueAxis = (more) => ({ type: "value", ...more, axisLabel: { hideOverlap: true, formatter: format, ...more?.axisLabel } });
const categoryAxis = (labels, more) => ({ type: "category", data: labels, ...more });
const yearAxis = { type: "value", min: "dataMin", max: "dataMax", minInterval: 1, axisLabel: { formatter: String, hideOverlap: true }, axisPointer: { label: { formatter: (point) => String(point.value) } }, splitLine: { show: false } };
// Past those, hues go round by the golden angle, so that no two lines share one.
const styleOf = (at) => ({ color: COLOURS[at] ?? `hsl(${Math.round(at * 137.5) % 360}, 55%, 38%)`, dash: DASHES[at % DASHES.length] });
const legendOf = (series) => series.map((each) => ({ name: each.name, color: each.color, dash: each.dash }));

function line(name, points, { color, dash }, more) {
  const lineStyle = { type: dash.length ? dash : "solid", width: 2 };
  return { type: "line", name, color, dash, lineStyle, symbol: "circle", symbolSize: 4, showSymbol: points.length === 1, data: points, ...more };
}

function band(name, lower, upper) {
  const outline = [...lower, ...upper.toReversed()], color = "#0072b230";
  const renderItem = (item, api) => (item.dataIndex === 0 ? { type: "polygon", shape: { points: outline.map((point) => api.coord(point)) }, style: { fill: color } } : null);
  return { type: "custom", name, color, renderItem, data: outline, silent: true, tooltip: { show: false } };
}

// Behind the bars from the `first` category to the last.
function shadingFrom(first, last) {
  const renderItem = ({ coordSys: { y, height } }, api) => {
    const [half, left, right] = [api.size([1, 0])[0] / 2, api.coord([first, 0])[0], api.coord([last, 0])[0]];
    return { type: "rect", shape: { x: left - half, y, width: right - left + 2 * half, height }, style: { fill: SHADE } };
  };
  return { type: "custom", renderItem, data: [[first, 0]], silent: true, tooltip: { show: false }, z: 0 };
}

const sexName = (sex) => ({ male: "Males", female: "Females" })[sex] ?? "People";

// `sexes` is a list of [sex, counts by age]. Males go to the left.
function pyramid(ages, sexes, widest) {
  const series = sexes.map(([sex, counts]) => ({
    type: "bar", stack: "people", name: sexName(sex), color: sex === "male" ? ORANGE : BLUE, barCategoryGap: "8%",
    data: counts.map((count) => (sex === "male" && count ? -count : count)),
  })).reverse();
  const unsigned = (value) => format(Math.abs(value ?? 0));
  const step = widest && 10 ** Math.floor(Math.log10(widest)) / 2, reach = widest ? Math.ceil(widest / step) * step : undefined;
  const xAxis = valueAxis({ min: sexes.some(([sex]) => sex === "male") ? reach && -reach : 0, max: reach, axisLabel: { formatter: unsigned } });
  return { legend: legendOf(series), option: { xAxis, yAxis: categoryAxis(ages), tooltip: { valueFormatter: unsigned }, series } };
}

function draw(holder, option) {
  const chart = echarts.init(holder, null, { renderer: "svg" });
  // Rich text, unlike the default, never passes a name through HTML.
  const tooltip = { trigger: "axis", renderMode: "richText", confine: true, valueFormatter: (value) => (value == null ? "n/a" : format(value)), ...option.tooltip };
  // With "same", these margins lie outside the labels.
  const grid = { left: 6, right: 8, top: 8, bottom: 6, outerBoundsMode: "same" };
  chart.setOption({ animation: false, textStyle: { fontFamily: "Arial, Helvetica, sans-serif" }, ...option, tooltip, grid });
  // Printing does not wait for the next frame.
  chart.getZr().refreshImmediately();
  return chart;
}
