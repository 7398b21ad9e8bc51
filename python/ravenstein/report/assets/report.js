// The pages, the choices that each heeds, and the link that names the page and the zone.
const EVERY_CHOICE = ["year", "zone_code", "band_from", "sex", "ethnic_group"];
const PAGES = data.only_zone !== null ? { zone: { panels: () => zonePanels(data.only_zone), choices: [] } } : {
  overview: { title: "Overview", panels: overviewPanels, choices: ["zone_code"] },
  zone: { title: "Zone", panels: (chosen) => zonePanels(chosen.zone_code), choices: ["zone_code"] },
  migration: { title: "Migration", panels: (chosen) => [profilePanel, corridorPanel, netPanel, trendPanel, schedulePanel].map((panel) => panel(chosen)), choices: EVERY_CHOICE },
  population: { title: "Population", panels: (chosen) => [pyramidPanel(chosen), projectionPanel(chosen)], choices: ["year", "zone_code", "ethnic_group"] },
  classes: { title: "Classes", panels: (chosen) => [classPanel("in", chosen), classPanel("out", chosen)], choices: ["zone_code"] },
  quality: { title: "Quality", panels: qualityPanels, choices: [] },
};
const axes = (flows ?? people)?.axes ?? { year: [], band_from: [], sex: [], ethnic_group: [] };
const zonesByName = data.zones.toSorted((a, b) => a.name.localeCompare(b.name));
const labelled = (members, describe = String) => members.filter((member) => member !== "all").map((member) => [member, describe(member)]);
const CHOICES = {
  year: ["Year", labelled(axes.year)],
  zone_code: ["Zone", [[null, "All zones"], ...zonesByName.map((zone) => [zone.code, zone.name])]],
  band_from: ["Age", [[null, "All ages"], ...labelled(axes.band_from, bandName)]],
  sex: ["Sex", [[null, "Both"], ...labelled(axes.sex)]],
  ethnic_group: ["Ethnic group", [[null, "All groups"], ...labelled(axes.ethnic_group)]],
};
const chosen = { year: axes.year.at(-1) ?? null, zone_code: null, band_from: null, sex: null, ethnic_group: null };
let page, charts = [];

function render() {
  const focused = document.activeElement?.name, zone = page === "zone" ? zoneByCode.get(chosen.zone_code) : null;
  document.querySelector("h1").textContent = document.title = zone ? zone.name : data.title;
  document.getElementById("subtitle").textContent = zone ? `${zone.code === zone.name ? "" : `${zone.code}. `}${data.title}` : "";
  document.querySelectorAll("nav button").forEach((button) => (button.ariaCurrent = button.name === page ? "page" : null));
  const offered = PAGES[page].choices.filter((key) => CHOICES[key][1].length > (key === "year" ? 1 : 2));
  document.getElementById("choices").replaceChildren(...offered.map((key) => choiceElement(key, ...CHOICES[key], chosen[key], (value) => choose(key, value))));

  const panels = PAGES[page].panels(chosen).filter(Boolean);
  if (!panels.length) panels.push({ id: "nothing", title: "Nothing to show", note: "The study has no such data for these choices. The Quality page says which inputs are missing." });
  const sections = panels.map(sectionElement);
  charts.forEach((chart) => chart.dispose());
  document.querySelector("main").replaceChildren(...sections);
  // Laid out first, so that each chart knows its final width.
  charts = panels.flatMap((panel, at) => (panel.option ? [draw(sections[at].querySelector(".chart"), panel.option)] : []));
  if (focused) document.getElementsByName(focused)[0]?.focus({ preventScroll: true });
}

function choose(key, value) {
  chosen[key] = value;
  const isFront = key === "zone_code" && ["overview", "zone"].includes(page);
  go(isFront ? (value === null ? "overview" : "zone") : page);
}

function go(next) {
  page = next;
  if (page === "overview") chosen.zone_code = null;
  if (page === "zone") chosen.zone_code ??= (zonesByName.find((zone) => !zone.is_external) ?? zonesByName[0]).code;
  const keys = [...(["overview", "zone"].includes(page) ? [] : [`page=${page}`]), ...(chosen.zone_code === null ? [] : [zoneLink(chosen.zone_code).slice(1)])];
  if (location.hash.slice(1) !== keys.join("&")) history.pushState(null, "", `#${keys.join("&")}`);
  render();
}

function followLink() {
  const keys = new URLSearchParams(location.hash.slice(1));
  chosen.zone_code = data.only_zone ?? (zoneByCode.has(keys.get("zone")) ? keys.get("zone") : null);
  page = Object.hasOwn(PAGES, keys.get("page")) && keys.get("page") !== "zone" ? keys.get("page") : chosen.zone_code === null ? "overview" : "zone";
  render();
  scrollTo(0, 0);
}

function layOutFor(isPaper) {
  document.body.classList.toggle("on-paper", isPaper);
  render();
}

const warning = data.is_synthetic ? "Synthetic data: these figures are made up, and describe no real population."
  : data.is_reconstructed && "Some sources are reconstructed, not published figures. The list of sources says which.";
Object.assign(document.getElementById("warning"), { textContent: warning, hidden: !warning });
document.querySelector("footer").textContent = `Built on ${data.built} by Ravenstein ${data.version}. Charts by Apache ECharts.`;
const titled = Object.entries(PAGES).filter(([, each]) => each.title);
document.querySelector("nav").append(...titled.map(([name, each]) => element("button", { name, type: "button", onclick: () => go(name) }, each.title)));
addEventListener("hashchange", followLink);
addEventListener("resize", () => charts.forEach((chart) => chart.resize()));
addEventListener("beforeprint", () => layOutFor(true));
addEventListener("afterprint", () => layOutFor(false));
matchMedia("print").addEventListener("change", (event) => layOutFor(event.matches));
document.body.classList.toggle("on-paper", matchMedia("print").matches);
followLink();
