// The address holds the reader's every choice. A page's `render` draws it, and `show` changes only what it must.
const address = () => new URLSearchParams(location.hash.slice(1));
let charts = [];

// This address with some keys changed. Null takes a key away.
function linkTo(changes) {
  const keys = address();
  for (const [key, value] of Object.entries(changes)) {
    if (value === null) keys.delete(key);
    else keys.set(key, value);
  }
  return `#${keys}`;
}

const zoneLink = (code) => linkTo({ zone: code, page: null });

// A change that `isSmall`, such as a slider's, is no step for the Back button.
function go(changes, isSmall = false) {
  const link = linkTo(changes);
  if (link !== (location.hash || "#")) history[isSmall ? "replaceState" : "pushState"](null, "", link);
  render();
}

// A list is made once and then updated, so that it keeps the focus and whatever has been typed into it.
const lists = new Map();

function choiceElement(name, title, options, selected, onChange) {
  if (!lists.has(name)) lists.set(name, element("label", {}, element("span", {}), element("select", { name })));
  const label = lists.get(name);
  const [caption, select] = label.children;
  caption.textContent = title;
  if (select.dataset.options !== JSON.stringify(options)) {
    select.dataset.options = JSON.stringify(options);
    select.replaceChildren(...options.map(([value, text]) => element("option", { value: value ?? "" }, text)));
  }
  const at = options.findIndex(([value]) => value === selected);
  if (select.selectedIndex !== at) select.selectedIndex = at;
  select.onchange = () => onChange(options[select.selectedIndex][0]);
  return label;
}

// Unlike replaceChildren, it leaves alone those that are there already.
function setChildren(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, at) => {
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  });
}

function show(panels) {
  const main = document.querySelector("main");
  const before = new Map([...main.children].map((section) => [section.id, section]));
  charts.forEach((chart) => chart.dispose());
  const sections = panels.map((panel) => fillSection(before.get(panel.id) ?? emptySection(panel.id), panel));
  setChildren(main, sections);
  // Laid out first, so that each chart and map knows its final width.
  charts = panels.flatMap((panel, at) => (panel.option ? [draw(sections[at].querySelector(".chart"), panel.option)] : []));
  layOutMaps();
}

function setTitle(zone) {
  document.querySelector("h1").textContent = document.title = zone ? zone.name : data.title;
  document.getElementById("subtitle").textContent = zone ? `${zone.code === zone.name ? "" : `${zone.code}. `}${data.title}` : "";
}

const messagePanel = (id, title, text) => ({ id, title, more: [element("p", { className: "problem", role: "alert" }, text)], isWide: true });
const unknownZonePanel = (code) => messagePanel("unknown", "No such zone", `The address names the zone '${code}', which is not here. Choose one from the list.`);

// Gives the response, or throws the server's own words.
async function ask(path, body) {
  const response = await fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) })
    .catch(() => Promise.reject(new Error("Ravenstein is not answering. Start 'ravenstein serve' again.")));
  if (response.ok) return response;
  throw new Error((await response.json().catch(() => ({ error: response.statusText }))).error);
}

// The address has all that the reader chose, so nothing is lost.
const reloadFor = (build) => build && build !== data.build && location.reload();

function start() {
  const warning = data.is_synthetic ? "Synthetic data: these figures are made up, and describe no real population."
    : data.is_reconstructed && "Some sources are reconstructed, not published figures. The list of sources says which.";
  Object.assign(document.getElementById("warning"), { textContent: warning, hidden: !warning });
  document.querySelector("footer").textContent = `Built on ${data.built} by Ravenstein ${data.version}. Charts by Apache ECharts.`;
  const layOutFor = (isPaper) => {
    document.body.classList.toggle("on-paper", isPaper);
    render();
  };
  addEventListener("hashchange", () => {
    render();
    scrollTo(0, 0);
  });
  addEventListener("resize", () => {
    charts.forEach((chart) => chart.resize());
    layOutMaps();
  });
  addEventListener("beforeprint", () => layOutFor(true));
  addEventListener("afterprint", () => layOutFor(false));
  matchMedia("print").addEventListener("change", (event) => layOutFor(event.matches));
  if (data.is_served) setInterval(() => fetch("/api/build").then((response) => response.json()).then(({ build }) => reloadFor(build), () => {}), 3000);
  layOutFor(matchMedia("print").matches);
}
