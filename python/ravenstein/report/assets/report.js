const QUALITY_TITLES = { sources: "Sources", checks: "Checks", validation: "Validation on hidden tables", adjustments: "Adjustments", skipped: "Tables not built" };
const PAGES = {
  migration: (chosen) => [profilePanel(chosen), corridorPanel(chosen), netPanel(chosen), trendPanel(chosen), schedulePanel(chosen), classPanel("in"), classPanel("out")],
  population: (chosen) => [pyramidPanel(chosen), projectionPanel(chosen)],
  quality: () => Object.entries(QUALITY_TITLES).map(([id, title]) => data.quality[id].length && { id, title, rows: data.quality[id], isWide: true }),
};
const chosen = { year: null, zone_code: null, band_from: null, sex: null, ethnic_group: null };
let page = flows ? "migration" : "population";
let charts = [];

// Children that are strings become text nodes, so a study's names are never read as HTML.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== null && child !== undefined));
  return node;
}

function table(rows) {
  const names = Object.keys(rows[0]);
  const style = (name) => ({ className: rows.some((row) => typeof row[name] === "number") ? "number" : "" });
  const cell = (row, name) => element("td", style(name), name === "amount" && row[name] !== null ? format(row[name]) : row[name]);
  const head = element("tr", {}, ...names.map((name) => element("th", style(name), name)));
  return element("table", {}, head, ...rows.map((row) => element("tr", {}, ...names.map((name) => cell(row, name)))));
}

function show(panel) {
  const marks = [data.is_synthetic && "synthetic", panel.basis !== "observed" && panel.basis].filter(Boolean);
  const section = element("section", { id: panel.id, className: panel.isWide ? "wide" : "" },
    element("h2", {}, panel.title, ...marks.map((mark) => element("span", { className: "mark" }, mark))), element("p", {}, panel.note));
  document.querySelector("main").append(section);
  if (panel.figures) {
    const figure = (value) => (typeof value === "number" ? element("dd", {}, format(value)) : element("dd", { className: "words" }, value));
    section.append(element("dl", {}, ...panel.figures.map(([name, value]) => element("div", {}, element("dt", {}, name), figure(value)))));
  }
  const holder = panel.option && section.appendChild(element("div", { className: "chart", role: "img", ariaLabel: panel.title }));
  if (panel.rows) section.append(table(panel.rows));
  return holder;
}

function draw(holder, option) {
  const chart = echarts.init(holder, null, { renderer: "svg" });
  // Rich text, unlike the default, never passes a name through HTML.
  const tooltip = { trigger: "axis", renderMode: "richText", confine: true, valueFormatter: format, ...option.tooltip };
  const legend = option.legend && { type: "scroll", top: 0, ...option.legend };
  chart.setOption({ animation: false, ...option, tooltip, legend, grid: { left: 4, right: 16, top: 36, bottom: 4, ...option.grid } });
  return chart;
}

function render() {
  charts.forEach((chart) => chart.dispose());
  document.querySelector("main").replaceChildren();
  document.getElementById("choices").hidden = page === "quality";
  document.querySelectorAll("nav button").forEach((button) => (button.ariaCurrent = button.dataset.page === page ? "page" : null));
  const panels = PAGES[page](chosen).filter(Boolean);
  if (!panels.length) panels.push({ id: "nothing", title: "Nothing to show", note: "The study has no such data for these choices. The Quality page says which inputs are missing." });
  // Laid out first, so that each chart knows its final width.
  charts = panels.map(show).map((holder, at) => holder && draw(holder, panels[at].option)).filter(Boolean);
}

function addChoice(key, title, members, describe, everything) {
  const values = everything ? [null, ...members] : members;
  chosen[key] = everything ? null : members.at(-1) ?? null;
  if (members.length < 2) return;
  const select = element("select", { name: key }, ...values.map((value) => element("option", { selected: value === chosen[key] }, value === null ? everything : describe(value))));
  select.onchange = () => {
    chosen[key] = values[select.selectedIndex];
    render();
  };
  document.getElementById("choices").append(element("label", {}, title, select));
}

const axes = (flows ?? people)?.axes ?? { year: [], band_from: [], sex: [], ethnic_group: [] };
addChoice("year", "Year", axes.year, String);
addChoice("zone_code", "Zone", data.zones.map((zone) => zone.code).sort((a, b) => nameOf(a).localeCompare(nameOf(b))), nameOf, "All zones");
addChoice("band_from", "Age", axes.band_from, bandName, "All ages");
addChoice("sex", "Sex", axes.sex, String, "Both");
addChoice("ethnic_group", "Ethnic group", axes.ethnic_group, String, "All groups");
const warning = data.is_synthetic ? "Synthetic data: these figures are made up, and describe no real population."
  : data.is_reconstructed && "Some sources are reconstructed, not published figures. The Quality page says which.";
Object.assign(document.getElementById("warning"), { textContent: warning, hidden: !warning });
document.querySelector("footer").textContent = `Built on ${data.built} by Ravenstein ${data.version}. Charts by Apache ECharts.`;
document.querySelectorAll("nav button").forEach((button) => (button.onclick = () => {
  page = button.dataset.page;
  render();
}));
addEventListener("resize", () => charts.forEach((chart) => chart.resize()));
render();
