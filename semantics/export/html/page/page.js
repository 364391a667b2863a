// The heading, the program and the choice of a definition.

const commentOrWord = /(--.*|[\p{L}\p{N}_']+)/u;
const keyword = /^(def|rec|var|import|assert|case|of|observe|uniform|choose|let|in|ifz?|then|else|fix|zero|coin|succ|pred|D|deriv|lin|theta|flip\d*|(proj|inj)[01])$/;

function highlighted(text) {
  const pieces = document.createDocumentFragment();
  for (const piece of text.split(commentOrWord)) {
    const kind = piece.startsWith("--") ? "span.quiet" : keyword.test(piece) && "span.keyword";
    pieces.append(kind ? make(kind, piece) : piece);
  }
  pieces.normalize();
  return pieces;
}

function showProgram() {
  const shown = report.definitions.length;
  fill("program", highlighted(report.source.text));
  fill(
    "omissions",
    report.source.cut && notice("The rest of the program's text is left out."),
    shown < report.definitionCount &&
      notice(`Only ${shown} of ${counted(report.definitionCount, "definition")} are shown and checked. `, code("--def"), " brings in another."),
  );
}

function showDefinitions() {
  const names = report.definitions.map(({ name }) => name);
  const first = names.includes(report.opening) ? names.indexOf(report.opening) : names.length - 1;
  const show = (i) => {
    showMatrix(report.definitions[i]);
    showMachines(report.definitions[i]);
  };
  fill("definitions", tabs(names, first, show));
  document.getElementById("definition").hidden = names.length === 0;
}

document.title = report.title;
fill("title", report.title);
fill(
  "settings",
  `${report.model === "rel" ? "Rel" : "Pcoh"} · max-nat ${report.maxNat} · max-size ${report.maxSize}`,
  ` · fuel ${report.fuel} · cohdiff ${report.version}`,
);
showProgram();
showDefinitions();
showVerdicts();
