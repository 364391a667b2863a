// A denotation as a heat map, with arguments down and results across, and the chosen entry beside it.

const isExact = (entry) => entry.lower === entry.upper;

// A cell has room for a short fraction. Anything rounded is marked.
function cellText(entry) {
  if (report.model === "rel") return "●";
  if (isExact(entry)) return entry.lower.length <= 14 ? entry.lower : entry.decimal;
  if (entry.upper === null || !entry.decimal.includes("..")) return entry.decimal;
  return `≥ ${entry.decimal.split(" ")[0].replace(/(\.0*\d{6})\d+/, "$1")}`;
}

function coefficientText(entry) {
  if (!isExact(entry)) return entry.upper === null ? `at least ${entry.lower}` : `from ${entry.lower} to ${entry.upper}`;
  if (entry.decimal === entry.lower) return entry.lower;
  return `${entry.lower} ${entry.decimal.startsWith("≈") ? "" : "= "}${entry.decimal}`;
}

function derivationTree(nodes, position = 0) {
  const [rule, context, term, point, premises] = nodes[position];
  const judgement = [
    make("span.rule", rule),
    make("code", context && make("span.quiet", `${context} `), `⊢ ${term} : `, make("b", point)),
  ];
  if (premises.length === 0) return make("div.leaf", judgement);
  const below = make("div.premises", premises.map((premise) => derivationTree(nodes, premise)));
  return withAttributes(make("details", make("summary", judgement), below), { open: "" });
}

function showEntry(definition, entry) {
  const { nodes, missing } = entry.derivation;
  fill(
    "entry",
    make("h2", "Derivation", nodes && badge("pass", `verified, ${counted(nodes.length, "node")}`)),
    make(
      "dl",
      [make("dt", "point"), make("dd.point", code(entry.point))],
      report.model === "pcoh" && [
        make("dt", "coefficient"),
        make("dd.coefficient", !isExact(entry) && make("div", code(entry.decimal)), code(coefficientText(entry))),
      ],
    ),
    nodes
      ? make("div.scroll.tree", derivationTree(nodes))
      : notice(`No derivation is shown: ${missing}. Try `, code(`explain --def ${definition.name} --point '${entry.point}'`), "."),
  );
}

// The nearest entry in the direction of an arrow key, which stays in its row or column if it can.
function nearestEntry(places, from, key) {
  if (key === "Home" || key === "End") return key === "Home" ? 0 : places.length - 1;
  const [axis, sign] = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [1, -1], ArrowRight: [1, 1] }[key] ?? [];
  const distances = places.map((place) => {
    const ahead = sign * (place[axis] - places[from][axis]);
    const aside = Math.abs(place[1 - axis] - places[from][1 - axis]);
    if (!(ahead > 0)) return Infinity;
    return axis === 0 ? ahead * places.length + aside : aside * places.length + ahead;
  });
  const least = Math.min(...distances);
  return least < Infinity ? distances.indexOf(least) : undefined;
}

function heatMap(definition, blank) {
  const { entries } = definition.matrix;
  const rows = [...new Set(entries.map((entry) => entry.row))];
  const columns = [...new Set(entries.map((entry) => entry.column))];
  columns.sort(new Intl.Collator("en", { numeric: true }).compare);
  const places = entries.map((entry) => [rows.indexOf(entry.row), columns.indexOf(entry.column)]);

  const cells = rows.map(() => columns.map(() => make("td", blank)));
  const buttons = entries.map((entry, i) => {
    const button = make(entry.heat > 0.6 ? "button.hot" : "button", cellText(entry));
    button.style.setProperty("--heat", entry.heat);
    cells[places[i][0]][places[i][1]].replaceChildren(button);
    return withAttributes(button, { "aria-label": `${entry.point}: ${cellText(entry)}` });
  });
  chooseAmong(buttons, {
    state: "aria-current",
    first: 0,
    neighbour: (i, key) => nearestEntry(places, i, key),
    onChoice: (i) => showEntry(definition, entries[i]),
  });

  const heading = (scope, text) => withAttributes(make("th", text), { scope });
  const top = make("tr", make("th.corner", definition.ground ? "result" : "arguments ╲ result"), columns.map((text) => heading("col", text)));
  const body = rows.map((text, i) => make("tr", heading("row", text), cells[i]));
  return make("div.scroll", make("table.heat", make("thead", top), make("tbody", body)));
}

function statusText({ ground, matrix }) {
  const others = ground ? "Any other point" : "Any other point of the window";
  if (matrix.status === "lower-bound") return `True entries are at least these, and some may be missing: ${matrix.note}.`;
  if (matrix.entries.length < matrix.total) return "";
  if (matrix.status === "exact") return `${others} is zero.`;
  return `Not exact: each entry lies between two bounds. ${others} is ${matrix.unlisted}.`;
}

function showMatrix(definition) {
  const { status, total, entries } = definition.matrix;
  const isWhole = status === "exact" && entries.length === total;
  fill("entry", make("h2", "Derivation"), make("p.quiet", "There is no entry to derive."));
  fill(
    "matrix",
    make("h2", "Matrix", badge(status)),
    make("p.typing", make("code", definition.context && `${definition.context} ⊢ `, make("b", definition.name), ` : ${definition.type}`)),
    entries.length > 0 && heatMap(definition, isWhole ? "·" : ""),
    make("p.quiet", `${counted(total, "entry", "entries")}. ${statusText(definition)}`),
    entries.length < total &&
      notice(`Only the first ${entries.length} are shown, so a blank cell may not be zero. `, code("denote"), " lists them all."),
  );
}
