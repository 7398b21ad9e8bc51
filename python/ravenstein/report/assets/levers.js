// The controls of the live page. A plan is {name, levers}, and a lever {key, zone, area, value, from_year, to_year, is_even}.
const MOST_PLANS = 4;
const leverViews = new Map();
// The small area whose site is being edited.
let siteArea = null;

function plansOf(keys) {
  try {
    const plans = JSON.parse(keys.get("plans"));
    if (plans.length && plans.every((plan) => typeof plan.name === "string" && plan.levers.every((lever) => lever.key))) return plans;
  } catch {
    // An address with no plans, or with mangled ones, starts afresh.
  }
  return [{ name: "Plan 1", levers: [] }];
}

const editedOf = (keys) => Math.max(0, Math.min(Math.floor(Number(keys.get("plan"))) || 0, plansOf(keys).length - 1));

// `change` alters the plans in place, and may give the place of another to edit.
function editPlans(change, isSmall = true) {
  const plans = plansOf(address());
  const edited = editedOf(address());
  const next = change(plans, plans[edited]) ?? edited;
  go({ plans: JSON.stringify(plans), plan: next || null }, isSmall);
}

const isLever = (lever, key, zone) => lever.key === key && (key === "housing_weight" || lever.zone === zone) && (key !== "sites" || lever.area === siteArea);

// Null resets it. The lever goes last, so that if the plan cannot be met, the message is beside the latest change.
function setLever(key, changes) {
  const zone = address().get("zone");
  editPlans((_, plan) => {
    const lever = plan.levers.find((each) => isLever(each, key, zone)) ?? { key, zone, ...(key === "sites" && { area: siteArea }) };
    plan.levers = [...plan.levers.filter((each) => each !== lever), ...(changes ? [{ ...lever, ...changes }] : [])];
  });
}

function leverView({ key, title, unit, kind, step, note }) {
  const numberOf = (input) => (Number.isFinite(input.valueAsNumber) ? input.valueAsNumber : null);
  const number = element("input", { type: "number", name: key, step: "any", ariaLabel: `${title}, ${unit}`, onchange: () => setLever(key, { value: numberOf(number) }) });
  const slider = element("input", { type: "range", name: `${key}_slider`, step, ariaLabel: `${title}, ${unit}, slider` });
  slider.oninput = () => (number.value = slider.value);
  slider.onchange = () => setLever(key, { value: numberOf(slider) });
  const yearInput = (end) => element("input", { type: "number", name: `${key}_${end}`, onchange: (event) => setLever(key, { [end]: numberOf(event.target) && Math.round(numberOf(event.target)) }) });
  const even = element("input", { type: "checkbox", name: `${key}_even`, onchange: () => setLever(key, { is_even: even.checked, value: numberOf(number) }) });
  const view = {
    number, slider, even, from_year: yearInput("from_year"), to_year: yearInput("to_year"), place: element("div", {}),
    trend: element("p", { className: "trend" }), problem: element("p", { className: "problem", role: "alert" }),
    reset: element("button", { type: "button", className: "link", ariaLabel: `Reset ${title}`, onclick: () => setLever(key, null) }, "Reset"),
  };
  const years = kind !== "weight" && [element("label", {}, "from", view.from_year), element("label", {}, kind === "level" ? "reached by" : "to", view.to_year)];
  view.element = element("fieldset", { id: `lever-${key}` },
    element("legend", {}, title), view.place,
    element("div", { className: "setting" }, slider, number),
    element("div", { className: "years" }, ...(years || []), view.reset),
    kind === "plan" ? element("label", { className: "tick" }, even, "The same in every year") : null,
    view.trend, note ? element("p", {}, note) : null, view.problem);
  return view;
}

// Wide enough for any plan that might be meant, and always for the value itself.
function sliderRange({ key, kind, step }, trend, value) {
  const reach = Math.ceil(Math.max(3 * Math.abs(trend), 500) / 100) * 100;
  const [least, most] = {
    plan: [trend < 0 ? -reach : 0, reach], site: [0, 500], weight: [0, 100],
    flow: [Math.floor(trend / 2), Math.ceil(1.5 * trend) + 10],
    level: key === "total_fertility" ? [0.5, Math.ceil(Math.max(3, trend + 1))] : [Math.floor(trend - 10), Math.ceil(trend + 10)],
  }[kind];
  return { min: Math.min(least, Math.floor(value / step) * step), max: Math.max(most, value) };
}

function updateLever(control, plan, answered, answer) {
  const { key, kind, step, unit } = control;
  if (!leverViews.has(key)) leverViews.set(key, leverView(control));
  const view = leverViews.get(key);
  const lever = plan.levers.find((each) => isLever(each, key, answer.zone));
  const decimals = Math.max(0, -Math.round(Math.log10(step)));
  const trend = Number((answered?.trends[key] ?? 0).toFixed(decimals));
  const value = lever?.value ?? trend;
  // What the reader is part of the way through typing or dragging is left alone.
  const set = (input, shown) => {
    if (input.dataset.shown !== String(shown)) input.dataset.shown = input.value = shown;
    else if (document.activeElement !== input && document.activeElement !== view.slider) input.value = shown;
  };
  if (document.activeElement !== view.slider) Object.assign(view.slider, sliderRange(control, trend, value));
  set(view.slider, value);
  set(view.number, value);
  view.even.checked = Boolean(lever?.is_even);
  ["from_year", "to_year"].forEach((end, at) => {
    Object.assign(view[end], { min: answer.years[0], max: answer.years[1] });
    set(view[end], lever?.[end] ?? answer.years[at]);
  });
  const when = kind === "level" ? ` in ${view.to_year.value}` : ", on average";
  const figure = `${trend.toLocaleString("en-GB")}${unit === "%" ? "" : " "}${unit}`;
  view.trend.textContent = { site: "In homes a year.", weight: `Usually assumed: ${figure}.` }[kind] ?? `The trend: ${figure}${when}.`;
  view.element.classList.toggle("changed", (lever?.value ?? null) !== null);
  const refusal = answered?.refusal;
  const isAtFault = Boolean(refusal && lever && plan.levers[refusal.lever] === lever);
  view.problem.textContent = isAtFault ? refusal.message : "";
  view.number.ariaInvalid = isAtFault;
  if (kind === "site") {
    setChildren(view.place, [choiceElement("site_area", "Small area", answer.areas, siteArea, (area) => {
      siteArea = area;
      render();
    })]);
  }
  return view.element;
}

const planViews = {
  tabs: [...Array(MOST_PLANS).keys()].map((at) => element("button", { type: "button", onclick: () => editPlans(() => at) })),
  add: element("button", { type: "button", className: "link", onclick: () => editPlans(addPlan, false) }, "Keep it, and add another"),
  remove: element("button", { type: "button", className: "link", onclick: () => editPlans(removePlan, false) }, "Remove"),
  name: element("input", { type: "text", name: "plan_name", maxLength: 80, onchange: (event) => editPlans((plans, plan) => void (plan.name = freeName(event.target.value, plans, plan))) }),
  problem: element("p", { className: "problem", role: "alert" }),
  row: element("div", { className: "tabs", role: "group", ariaLabel: "Scenarios" }),
  levers: element("div", {}),
};

function freeName(wanted, plans, own) {
  const taken = ["principal", "Projection", "Published", ...plans.filter((plan) => plan !== own).map((plan) => plan.name)];
  const stem = wanted.trim().slice(0, 76);
  const names = [stem, ...[1, 2, 3, 4, 5].map((number) => (stem ? `${stem} ${number + 1}` : `Plan ${number}`))];
  return names.find((name) => name && !taken.includes(name));
}

const addPlan = (plans, edited) => plans.push({ name: freeName("", plans), levers: edited.levers }) - 1;

function removePlan(plans, edited) {
  plans.splice(plans.indexOf(edited), 1);
  return 0;
}

// `answer` is the latest that has come, and `isCurrent` if it is to the plans as they now stand.
function updatePlans(plans, edited, answer, isCurrent) {
  const plan = plans[edited];
  const answered = answer.plans[edited] ?? answer.plans[0];
  const current = answered && { ...answered, refusal: isCurrent ? answered.refusal : null };
  plans.slice(0, MOST_PLANS).forEach((each, at) => Object.assign(planViews.tabs[at], { textContent: each.name, ariaPressed: at === edited }));
  setChildren(planViews.row, planViews.tabs.slice(0, plans.length));
  planViews.add.disabled = plans.length >= MOST_PLANS;
  if (planViews.name.dataset.shown !== plan.name || document.activeElement !== planViews.name) planViews.name.dataset.shown = planViews.name.value = plan.name;
  if (!answer.areas.some(([code]) => code === siteArea)) {
    siteArea = plan.levers.find((lever) => lever.key === "sites" && lever.zone === answer.zone)?.area ?? answer.areas[0]?.[0] ?? null;
  }
  setChildren(planViews.levers, answer.controls.map((control) => updateLever(control, plan, current, answer)));
  // A fault in a lever that is not in view, such as another zone's, is said here.
  const isSaid = [...planViews.levers.querySelectorAll(".problem")].some((each) => each.textContent);
  planViews.problem.textContent = current?.refusal && !isSaid ? current.refusal.message : "";
}
