// The report's pages, and the choices that each heeds.
const PAGES = data.only_zone !== null ? { zone: { panels: () => zonePanels(data.only_zone), choices: [] } } : {
  overview: { title: "Overview", panels: overviewPanels, choices: ["zone_code"] },
  zone: { title: "Zone", panels: (chosen) => zonePanels(chosen.zone_code), choices: ["zone_code"] },
  migration: {
    title: "Migration", years: flows?.axes.year,
    panels: (chosen) => [profilePanel, corridorPanel, netPanel, trendPanel, schedulePanel].map((panel) => panel(chosen)),
    choices: ["year", "zone_code", "other_code", "band_from", "sex", "ethnic_group"],
  },
  population: { title: "Population", years: pyramidYears(), panels: (chosen) => [pyramidPanel(chosen), projectionPanel(chosen)], choices: ["year", "zone_code", "ethnic_group"] },
  classes: { title: "Classes", panels: (chosen) => [classPanel("in", chosen), classPanel("out", chosen)], choices: ["zone_code"] },
  quality: { title: "Quality", panels: qualityPanels, choices: [] },
};
const labelled = (members = [], describe = String) => members.filter((member) => member !== "all").map((member) => [member, describe(member)]);
const zoneOptions = zonesByName.map((zone) => [zone.code, zone.name]);
let chosen;

// Each choice's key in the address, its title and its options on this page.
function choicesOn(page) {
  const axes = (page === "population" ? people : flows)?.axes ?? {};
  return {
    year: ["year", "Year", labelled(PAGES[page].years)],
    zone_code: ["zone", "Zone", [[null, "All zones"], ...zoneOptions]],
    other_code: ["other", "Who moves where, with", [[null, "All other zones"], ...zoneOptions.filter(([code]) => code !== address().get("zone"))]],
    band_from: ["age", "Age", [[null, "All ages"], ...labelled(axes.band_from, bandName)]],
    sex: ["sex", "Sex", [[null, "Both"], ...labelled(axes.sex)]],
    ethnic_group: ["group", "Ethnic group", [[null, "All groups"], ...labelled(axes.ethnic_group)]],
  };
}

function pageOf(keys) {
  const named = keys.get("page");
  if (Object.hasOwn(PAGES, named) && !["overview", "zone"].includes(named)) return named;
  return data.only_zone !== null || zoneByCode.has(keys.get("zone")) ? "zone" : "overview";
}

function render() {
  const keys = address();
  const page = pageOf(keys);
  const choices = choicesOn(page);
  chosen = Object.fromEntries(Object.entries(choices).map(([name, [key, , options]]) => [name, options.find(([value]) => String(value) === keys.get(key))?.[0] ?? null]));
  chosen.zone_code = data.only_zone ?? chosen.zone_code;
  if (chosen.zone_code === null || chosen.zone_code === chosen.other_code) chosen.other_code = null;
  const years = PAGES[page].years ?? [];
  if (years.length) chosen.year ??= nearest(years, Number(keys.get("year")) || years.at(-1));

  setTitle(page === "zone" ? zoneByCode.get(chosen.zone_code) : null);
  document.querySelectorAll("nav button").forEach((button) => (button.ariaCurrent = button.name === page ? "page" : null));
  const isOffered = (name) => choices[name][2].length > (name === "year" ? 1 : 2) && (name !== "other_code" || chosen.zone_code !== null);
  setChildren(document.getElementById("choices"), PAGES[page].choices.filter(isOffered).map((name) => {
    const [key, title, options] = choices[name];
    return choiceElement(name, title, options, chosen[name], (value) => go({ [key]: value }));
  }));

  const panels = PAGES[page].panels(chosen).filter(Boolean);
  if (!panels.length) panels.push({ id: "nothing", title: "Nothing to show", note: "The study has no such data for these choices. The Quality page says which inputs are missing." });
  const isUnknown = data.only_zone === null && keys.has("zone") && chosen.zone_code === null;
  show(isUnknown ? [unknownZonePanel(keys.get("zone")), ...panels] : panels);
}

function openPage(name) {
  const first = zonesByName.find((zone) => !zone.is_external) ?? zonesByName[0];
  if (name === "overview") go({ page: null, zone: null });
  else if (name === "zone") go({ page: null, zone: chosen.zone_code ?? first.code });
  else go({ page: name });
}

const titled = Object.entries(PAGES).filter(([, each]) => each.title);
document.querySelector("nav").append(...titled.map(([name, each]) => element("button", { name, type: "button", onclick: () => openPage(name) }, each.title)));
if (data.is_served && data.projection.length) {
  // The address goes too, since it holds the plans.
  const toPlans = () => location.assign(`/${location.hash}`);
  document.querySelector("nav").append(element("button", { type: "button", onclick: toPlans }, "Try a plan"));
}
start();
