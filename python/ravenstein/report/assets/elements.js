// Children that are strings become text nodes, so a study's names are never read as HTML.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== null && child !== undefined && child !== false));
  return node;
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function tableElement({ columns, rows }) {
  const isFigure = (cell) => typeof cell === "number" || /^([+-]?\d+\.\d+%?|[\d,]+ to [\d,]+)$/.test(cell);
  const styles = columns.map((name, at) => ({ className: name === "Year" ? "year" : at > 0 && rows.some((row) => isFigure(row[at])) ? "number" : "" }));
  const shown = (cell, at) => (typeof cell === "number" && columns[at] !== "Year" ? cell.toLocaleString("en-GB") : cell ?? (styles[at].className && "n/a"));
  const head = element("tr", {}, ...columns.map((name, at) => element("th", { ...styles[at], scope: "col" }, name)));
  // On a phone a wide table is stacked, with its heading beside each cell.
  const headed = (cell, at) => (Object.assign(cell.dataset, { heading: columns[at] }), cell);
  const body = rows.map((row) => element("tr", {}, ...row.map((cell, at) => headed(element("td", styles[at], shown(cell, at)), at))));
  return element("table", { className: columns.length > 5 ? "stacks" : "" }, element("thead", {}, head), element("tbody", {}, ...body));
}

// Each entry has a name and a colour, and a dash if it stands for a line.
function legendElement(entries) {
  const key = ({ color, dash }) => (dash
    ? shape("path", { d: "M0 6h26", stroke: color, "stroke-width": 2.5, "stroke-dasharray": dash.join(" ") })
    : shape("rect", { width: 26, height: 12, fill: color, stroke: "#8793a0", "stroke-width": 0.5 }));
  return element("ul", { className: "legend" }, ...entries.map((entry) => element("li", {}, shape("svg", { width: 26, height: 12, "aria-hidden": true }, key(entry)), entry.name)));
}

function save(name, file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name.replace(/[^\p{L}\p{N}.+-]+/gu, "_") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// A panel's data has `columns`, the last of which is the basis; `rows`; and the parts of its file's `name`.
function downloadButton(panel) {
  // A spreadsheet would run text that starts as a formula does.
  const text = (cell) => (/^[=+\-@\t\r]/.test(cell) && !/^[+-]?[\d.]+%?$/.test(cell) ? `'${cell}` : cell);
  const field = (cell) => (typeof cell === "string" ? `"${text(cell).replaceAll('"', '""')}"` : cell ?? "");
  const button = element("button", { className: "download link", type: "button", ariaLabel: `Download the data of ${panel.title}` }, "Download the data (CSV)");
  button.onclick = () => {
    const { columns, rows, name } = panel.data;
    const marked = rows.map((row) => (data.is_synthetic ? row.with(-1, `synthetic, ${row.at(-1)}`) : row));
    const csv = `\ufeff${[columns, ...marked].map((row) => row.map(field).join(",")).join("\r\n")}\r\n`;
    save(`${[panel.id, ...name].filter((part) => part !== null).join("-")}.csv`, new Blob([csv], { type: "text/csv" }));
  };
  return button;
}

const emptySection = (id) => element("section", { id }, element("div", {}), element("div", { className: "controls" }), element("div", {}));

// A panel has an id and a title, and any of: note, basis, paragraphs, controls, figures, legend, option (a chart's),
// drawing, table, tables and more (elements), and data (to download). Its controls stay where they are.
function fillSection(section, panel) {
  const [head, controls, body] = section.children;
  const marks = [data.is_synthetic && "synthetic", ...[panel.basis].flat()].filter((mark) => mark && mark !== "observed");
  const figure = ([name, value]) => element("div", {}, element("dt", {}, name), typeof value === "number" ? element("dd", {}, format(value)) : element("dd", { className: "words" }, value));
  const picture = panel.option ? element("div", { className: "chart", role: "img", ariaLabel: panel.title }) : panel.drawing;
  const pictured = picture && element("div", {}, panel.legend ? legendElement(panel.legend) : null, picture);
  const parts = [pictured, panel.table && tableElement(panel.table), ...(panel.tables ?? [])].filter(Boolean);
  const fill = (parent, ...children) => parent.replaceChildren(...children.filter(Boolean));
  Object.assign(section, { className: panel.isWide ? "wide" : "", ariaBusy: Boolean(panel.isBusy) });
  fill(head,
    element("h2", {}, panel.title, ...marks.map((mark) => element("span", { className: "mark" }, mark))),
    panel.note && element("p", {}, panel.note),
    ...(panel.paragraphs ?? []).map((text) => element("p", { className: "lead" }, text)));
  setChildren(controls, (panel.controls ?? []).filter(Boolean));
  fill(body,
    panel.figures && element("dl", {}, ...panel.figures.map(figure)),
    parts.length > 1 ? element("div", { className: "beside" }, ...parts) : parts[0],
    ...(panel.more ?? []),
    panel.data && downloadButton(panel));
  return section;
}
