const data = JSON.parse(document.getElementById("data").textContent);
const zoneByCode = new Map(data.zones.map((zone) => [zone.code, zone]));
const nameOf = (code) => zoneByCode.get(code).name;
const bandName = (start) => data.bands[start] ?? "all ages";
const sum = (values) => values.reduce((total, value) => total + value, 0);
const format = (value) => value.toLocaleString("en-GB", { maximumFractionDigits: Math.abs(value) < 10 ? 2 : 0 });
const zonesByName = data.zones.toSorted((a, b) => a.name.localeCompare(b.name));

class Cube {
  constructor(source) {
    this.axes = source.axes;
    const decode = (text) => new Float32Array(Uint8Array.from(atob(text), (char) => char.charCodeAt(0)).buffer);
    this.values = Object.fromEntries(Object.entries(source.values).map(([name, text]) => [name, decode(text)]));
  }

  // Totals along one axis, over the cells that `chosen` picks. A choice of null takes every member.
  totals(measure, along, chosen) {
    const names = Object.keys(this.axes), values = this.values[measure];
    const result = this.axes[along].map(() => 0);
    const picks = names.map((name) =>
      [...this.axes[name].keys()].filter((at) => name === along || chosen[name] == null || this.axes[name][at] === chosen[name]));
    const visit = (depth, offset, slot) => {
      if (depth === names.length) result[slot] += values[offset];
      else for (const at of picks[depth]) visit(depth + 1, offset * this.axes[names[depth]].length + at, names[depth] === along ? at : slot);
    };
    visit(0, 0, 0);
    return result;
  }
}

const profiles = new Map(data.profiles.map((profile) => [profile.code, profile]));
const [flows, corridors, people, schedules] = ["flows", "corridors", "people", "schedules"].map((name) => data[name] && new Cube(data[name]));
const nearest = (years, year) => years.reduce((best, each) => (Math.abs(each - year) < Math.abs(best - year) ? each : best));
const periodOf = (chosen) => data.years.find((each) => each.year === chosen.year);
const unitOf = (period) => (period.measure === "moves" ? "moves" : "migrants") + (period.interval_years > 1 ? ` over ${period.interval_years} years` : "");

// Totals are observed where a control gives them; any finer cut may be an estimate.
function flowBasis(chosen) {
  const isTotal = [chosen.band_from, chosen.sex, chosen.ethnic_group].every((each) => each === null);
  return isTotal && data.observed_totals.includes(chosen.year) ? "observed" : periodOf(chosen).basis;
}

// A table is {columns, rows}. A cell that is not known is null.
const asTable = (records) => ({ columns: Object.keys(records[0]), rows: records.map(Object.values) });
const columnOf = (table, name) => table.rows.map((row) => row[table.columns.indexOf(name)] ?? null);

// One from tables.py also gives each figure's basis, by its initial. One initial may stand for a whole row.
const BASES = { p: "projected", a: "assumed", e: "estimated", r: "reconstructed", o: "observed" };
const basisAt = (table, row, figure) => BASES[table.bases[row][figure] ?? table.bases[row][0]];
const basesOf = (table) => Object.keys(BASES).filter((initial) => table.bases.some((row) => row.includes(initial))).map((initial) => BASES[initial]).reverse();

// To download: a row for each figure, with its own zone, year and basis.
function figuresOf(table, zone) {
  const labels = [...table.columns.keys()].slice(0, table.labels).filter((at) => table.columns[at] !== "Year");
  const rows = table.rows.flatMap((row, line) => row.slice(table.labels).flatMap((value, at) => {
    const year = table.columns[0] === "Year" ? row[0] : table.years?.[at] ?? table.year;
    return value === null ? [] : [[zone ?? "all", zone === null ? "All zones" : nameOf(zone), year, ...labels.map((label) => row[label]), table.columns[table.labels + at], value, basisAt(table, line, at)]];
  }));
  const headings = labels.map((at) => ({ Code: "Other code", Zone: "Other zone" })[table.columns[at]] ?? table.columns[at]);
  return { columns: ["Zone code", "Zone", "Year", ...headings, "Series", "Value", "Basis"], rows, name: [zone ?? "all"] };
}
