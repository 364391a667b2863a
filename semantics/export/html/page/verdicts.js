// The checker's results: a line for each assert, and one that opens for each definition.

const verdictNames = ["fail", "inconclusive", "pass"];

function countBadges(results) {
  return verdictNames.map((name) => {
    const count = results.filter((result) => result.verdict === name).length;
    return count > 0 && badge(name, `${grouped(count)} ${name}`);
  });
}

function resultLine(result, label) {
  const disagreement = Object.entries(result.failure ?? {}).filter(([, text]) => text);
  return make(
    "div.result",
    badge(result.verdict),
    make(
      "div",
      code(label),
      make("span.quiet", ` ${result.unit} compared: ${grouped(result.compared)}`, result.detail && `; ${result.detail}`),
      result.failure && make("dl", disagreement.flatMap(([name, text]) => [make("dt", name), make("dd", code(text))])),
    ),
  );
}

function definitionVerdicts(name, results) {
  const lines = results.map((result) => resultLine(result, result.check));
  const group = make("details", make("summary", code(`def ${name}`), countBadges(results)), lines);
  group.open = results.some((result) => result.verdict !== "pass");
  return group;
}

function showVerdicts() {
  const { results } = report.checks;
  const asserts = results.filter((result) => result.check === "assert");
  const resultsOf = (name) => results.filter((result) => result.check !== "assert" && result.def === name);
  const unchecked = report.definitionCount - report.definitions.length + report.assertCount - asserts.length;
  fill("summary", countBadges(results), unchecked > 0 && badge("inconclusive", `${counted(unchecked, "item")} not checked`));
  fill(
    "verdicts",
    asserts.map((result) => resultLine(result, `assert ${result.def}`)),
    report.definitions.map(({ name }) => definitionVerdicts(name, resultsOf(name))),
    asserts.length < report.assertCount &&
      notice(`Only the first ${asserts.length} of ${counted(report.assertCount, "assert")} were checked. `, code("check"), " takes them all."),
  );
}
