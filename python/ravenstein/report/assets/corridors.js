// Who moves where. A link has `ends` and a `value`.
const MOST_IN_CHORD = 15;
const MOST_LINKS = 300;
const LISTED_PARTNERS = 12;
const [corridorWeights, zoneWeights] = ["corridor_weights", "zone_weights"].map((name) => data[name] && new Cube(data[name]));
// The server's answer to the latest question, which is null until it comes.
let served = { question: null };

// The links for these choices, and whether they `followAges`. Null while the server is being asked.
function linksOf(chosen) {
  if (data.is_served) return servedLinks(chosen);
  if (zoneWeights?.axes.year.includes(chosen.year)) return { links: linksFromFactors(chosen), followAges: true, isComplete: true };
  if (!corridors?.axes.year.includes(chosen.year)) return { links: [] };
  const links = corridors.totals("flow", "corridor", chosen).map((value, at) => ({ value, ends: data.corridors.ends[at] }));
  return { links, followAges: data.corridors.is_whole, isComplete: data.corridors.is_whole };
}

function servedLinks({ year, zone_code, band_from, sex, ethnic_group }) {
  const body = { year, zone: zone_code, band_from, sex, ethnic_group };
  const question = JSON.stringify(body);
  if (served.question !== question) {
    const own = (served = { question, answer: null });
    const settle = (answer) => {
      own.answer = answer;
      if (served === own) render();
    };
    ask("/api/flows", body).then((response) => response.json()).then(({ links, build }) => {
      reloadFor(build);
      settle({ links: links.map(([from, to, value]) => ({ ends: [from, to], value })), followAges: true, isComplete: true });
    }, (error) => settle({ error: error.message }));
  }
  return served.answer;
}

// In each cell of age, sex and group, a flow is its corridor's weight times its origin's and its destination's.
function linksFromFactors(chosen) {
  const { ethnic_group: groups, sex: sexes, age_group: ages, zone_code: codes, year: years } = zoneWeights.axes;
  const count = codes.length;
  const year = years.indexOf(chosen.year);
  const home = codes.indexOf(chosen.zone_code);
  const totals = new Float64Array(count * count);
  const isChosen = (value, wanted) => wanted === null || value === wanted;
  groups.forEach((group, g) => sexes.forEach((sex, s) => ages.forEach((age, a) => {
    if (!(isChosen(group, chosen.ethnic_group) && isChosen(sex, chosen.sex) && isChosen(data.band_of[age], chosen.band_from))) return;
    const cell = (((year * groups.length + g) * sexes.length + s) * ages.length + a) * count;
    const [origins, destinations] = ["origin_weight", "destination_weight"].map((name) => zoneWeights.values[name].subarray(cell, cell + count));
    const weights = corridorWeights.values.corridor_weight.subarray((year * groups.length + g) * count * count);
    for (let from = 0; from < count; from++) {
      const [first, last] = home < 0 || from === home ? [0, count - 1] : [home, home];
      for (let to = first; to <= last; to++) totals[from * count + to] += weights[from * count + to] * origins[from] * destinations[to];
    }
  })));
  return [...totals].flatMap((value, at) => (value > 0 ? [{ value, ends: [codes[Math.floor(at / count)], codes[at % count]] }] : []));
}

// The largest links, and a last row for the rest of the `total`.
function withAllOther(links, total, namesOf) {
  const listed = links.slice(0, LISTED_PARTNERS);
  const rest = total - sum(listed.map((link) => link.value));
  const others = links.length > listed.length || rest >= 0.5 ? [[...namesOf(null), Math.round(Math.max(rest, 0))]] : [];
  return [...listed.map((link) => [...namesOf(link), Math.round(link.value)]), ...others];
}

function corridorPanel(chosen) {
  if (!flows) return null;
  const found = linksOf(chosen);
  const panel = { id: "corridors", title: `Who moves where: ${cutName(chosen)}`, isWide: true };
  if (found === null) return { ...panel, note: "Working it out.", isBusy: true };
  if (found.error) return messagePanel(panel.id, panel.title, found.error);
  const shown = found.followAges ? chosen : { ...chosen, band_from: null, sex: null };
  const home = chosen.zone_code;
  const links = found.links.filter((link) => link.value > 0 && [home, chosen.other_code].every((code) => code === null || link.ends.includes(code)))
    .sort((a, b) => b.value - a.value);
  const lacks = "This file has only the largest corridors of that year, for all ages and both sexes. 'ravenstein serve' has them all.";
  if (!links.length) return { ...panel, note: found.isComplete ? "No one moved, for these choices." : lacks };

  const [left, came] = zoneTotals(shown);
  const tables = [];
  const rows = [];
  let drawn = links.slice(0, MOST_LINKS).map((link) => ({ ...link, color: BLUE }));
  if (home === null) {
    rows.push(...withAllOther(links, left, (link) => (link ? link.ends.map(nameOf) : ["All other", "All other"])));
    tables.push(tableElement({ columns: ["From", "To", "Flow"], rows }));
  } else {
    drawn = [];
    for (const [end, heading, total, color] of [[1, "Destination", left, ORANGE], [0, "Origin", came, BLUE]]) {
      const own = links.filter((link) => link.ends[end] !== home);
      const listed = withAllOther(own, chosen.other_code === null ? total : 0, (link) => [link ? nameOf(link.ends[end]) : "All other"]);
      tables.push(element("div", { id: `${heading.toLowerCase()}s` }, tableElement({ columns: [heading, end ? "Out" : "In"], rows: listed })));
      rows.push(...listed.map(([name, flow]) => (end ? [nameOf(home), name, flow] : [name, nameOf(home), flow])));
      drawn.push(...own.slice(0, LISTED_PARTNERS).map((link) => ({ ...link, color })));
    }
  }
  const describe = (link) => `${nameOf(link.ends[0])} to ${nameOf(link.ends[1])}: ${format(link.value)}`;
  const basis = flowBasis(shown);
  Object.assign(panel, {
    title: `Who moves where: ${cutName(shown)}`, basis, tables,
    note: `${found.isComplete ? "" : `${lacks} `}Counts of ${unitOf(periodOf(chosen))}. Largest: ${describe(links[0])}.`,
    data: cutData(shown, { columns: ["From", "To", "Flow"], rows }, basis),
  });
  if (home === null && data.zones.length <= MOST_IN_CHORD) return { ...panel, option: chord(links, describe) };
  const mapped = drawn.filter((link) => link.ends.every(isPlaced));
  if (mapped.length <= drawn.length / 2) return panel;
  return { ...panel, legend: home !== null && directionsLegend(home), drawing: flowMap(mapped, panel.title, home) };
}

function chord(links, describe) {
  const nodes = [...new Set(links.flatMap((link) => link.ends))].map((code) => ({ name: code, title: nameOf(code) }));
  const label = { formatter: (item) => nameOf(item.name), width: 64, overflow: "break", fontSize: 11, lineHeight: 12 };
  const edges = links.map(({ value, ends }) => ({ value, ends, source: ends[0], target: ends[1] }));
  const tooltip = { trigger: "item", formatter: (item) => (item.data.ends ? describe(item.data) : item.data.title) };
  return { color: COLOURS, tooltip, series: [{ type: "chord", radius: ["50%", "54%"], data: nodes, links: edges, label, lineStyle: { color: "source", opacity: 0.4 } }] };
}
