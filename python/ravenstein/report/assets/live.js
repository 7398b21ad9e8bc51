// The live page: it asks the server about the plans in the address. A page that was sent has one answer, and no server.
let answer = data.answer ?? null;
// The question that the answer is to, and why it was refused if it was.
let answered = null;
let refusal = null;
let isAsking = false;
const status = element("p", { id: "status", role: "status" });
const aside = element("aside", { ariaLabel: "The plan", hidden: true });

const linePanel = (id, title, note) => (table, code) => linesPanel(table, { id, title, note: note ?? table.note, zone: code });
const LIVE_PANELS = {
  totals: fanPanel,
  scenarios: ZONE_PANELS.scenarios,
  household_lines: (table, code) => linePanel("households", "Households", table.roles.includes("lower") ? "Its interval allows only for the uncertainty of the people." : "")(table, code),
  homes: linePanel("homes", "Homes needed a year"),
  age_fans: ageFanPanel,
  plan_ages: (table, code) => tablePanel("ages", `People by age in ${table.year}`)(table, code),
  pupils: linePanel("pupils", "Children of school age", "Those aged 5 to 14, whether or not they are at its schools."),
  jobs: linePanel("jobs", "Jobs that its people could fill"),
  plan_areas: (table, code) => wideTablePanel("small_areas", `Small areas in ${table.year}`, "They add up to the zone.")(table, code),
};

function answerPanels() {
  const { zone, tables, opening, warnings } = answer;
  const summary = { id: "summary", title: "In brief", basis: "projected", paragraphs: opening, more: warnings.map((text) => element("p", { className: "caution" }, text)), isWide: true };
  const derived = Object.keys(tables).filter((name) => name.startsWith("derived:"))
    .map((name, at) => linePanel(`derived-${at}`, `Derived forecast: ${name.slice("derived:".length)}`, "The study's own rates, applied to the projected people.")(tables[name], zone));
  return [summary, ...Object.entries(LIVE_PANELS).map(([name, panelOf]) => tables[name] && panelOf(tables[name], zone)), ...derived].filter(Boolean);
}

function chooserPanel(zone) {
  const codes = data.projected.filter(isPlaced);
  if (codes.length < 2) return null;
  const zones = codes.map((code) => ({ code, name: nameOf(code), fill: code === zone ? AMBER : "#cfd6dd", tip: nameOf(code), link: linkTo({ zone: code }) }));
  const chosenFirst = zones.toSorted((a, b) => (b.code === zone) - (a.code === zone));
  return { id: "map", title: "Choose a zone", note: "Or take it from the list above.", drawing: zoneMap("chooser", "Zones", chosenFirst), isWide: zone === null };
}

const questionOf = (keys) => ({ zone: keys.get("zone"), plans: plansOf(keys) });

// One question is out at a time. If the plans have moved on when its answer comes, that is dropped and they are asked.
async function askAgain() {
  isAsking = true;
  const asked = JSON.stringify(questionOf(address()));
  const reply = await ask("/api/plans", JSON.parse(asked)).then((response) => response.json()).catch((error) => ({ error: error.message }));
  isAsking = false;
  reloadFor(reply.build);
  if (asked === JSON.stringify(questionOf(address()))) {
    answered = asked;
    refusal = reply.error ?? null;
    answer = refusal ? answer : reply;
  }
  render();
}

function render() {
  if (!data.is_served) {
    setTitle(zoneByCode.get(answer.zone));
    return show(answerPanels());
  }
  const keys = address();
  if (!keys.has("zone") && data.projected.length === 1) return go({ zone: data.projected[0] }, true);
  const zone = data.projected.includes(keys.get("zone")) ? keys.get("zone") : null;
  const options = zonesByName.filter((each) => data.projected.includes(each.code)).map((each) => [each.code, each.name]);
  setChildren(document.getElementById("choices"), [choiceElement("zone_code", "Zone", [[null, "Choose a zone"], ...options], zone, (code) => go({ zone: code }))]);
  setTitle(zoneByCode.get(zone));

  const isCurrent = zone === null || answered === JSON.stringify(questionOf(keys));
  const hasAnswer = zone !== null && answer?.zone === zone;
  document.querySelector("main").ariaBusy = !isCurrent;
  aside.hidden = !hasAnswer;
  if (hasAnswer) updatePlans(plansOf(keys), editedOf(keys), answer, isCurrent && !refusal);
  if (!isCurrent) {
    status.textContent = "Working it out.";
    if (!isAsking) askAgain();
    return;
  }
  if (zone === null) {
    status.textContent = "";
    const welcome = { id: "summary", title: "Try a plan", paragraphs: ["Choose a zone. Then change its homes, jobs or rates, and see who would live there."], isWide: true };
    return show([keys.has("zone") && unknownZonePanel(keys.get("zone")), welcome, chooserPanel(null)].filter(Boolean));
  }
  const own = answer?.plans[editedOf(keys)];
  status.textContent = refusal ?? (own.refusal ? "This plan cannot be met, and is not drawn." : own.headline);
  const unmet = refusal ? [] : plansOf(keys).filter((_, at) => answer.plans[at].refusal).map((plan) => plan.name);
  const notice = unmet.length && messagePanel("unmet", "Not drawn", `${unmet.join(", ")} cannot be met. Its controls say why.`);
  show((refusal ? [messagePanel("refused", "No answer", refusal)] : [notice, ...answerPanels(), chooserPanel(zone)]).filter(Boolean));
}

function downloadsElement() {
  const problem = element("p", { className: "problem", role: "alert" });
  const button = ([form, title]) => element("button", { type: "button", className: "link", onclick: async () => {
    try {
      const question = questionOf(address());
      const file = await (await ask(`/api/download.${form}`, question)).blob();
      save(`plans-${question.zone}.${form}`, file);
      problem.textContent = "";
    } catch (error) {
      problem.textContent = error.message;
    }
  } }, title);
  const forms = [["yml", "YAML for the study file"], ["xlsx", "A workbook"], ["html", "A page to send"]];
  return element("fieldset", {}, element("legend", {}, "Download the scenarios"), element("div", { className: "years" }, ...forms.map(button)), problem);
}

if (data.is_served) {
  const { row, name, add, remove, problem, levers } = planViews;
  aside.append(row, element("label", {}, "Its name", name), element("div", { className: "years" }, add, remove), problem, levers, downloadsElement());
  const main = document.querySelector("main");
  const both = element("div", { id: "live" });
  main.replaceWith(both);
  both.append(aside, main);
  document.body.append(status);
  const toReport = () => location.assign(`/report${location.hash}`);
  document.querySelector("nav").append(element("button", { type: "button", ariaCurrent: "page" }, "Try a plan"), element("button", { type: "button", onclick: toReport }, "The report"));
}
start();
