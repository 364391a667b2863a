// The states of a run, one at a time.

function outcomeText({ outcome, value, steps }) {
  const result = { value: `Value ${value}`, zero: "Zero (no value)", "out-of-fuel": "Out of fuel" }[outcome];
  return `${result} after ${counted(steps, "step")}.`;
}

function stateFields([step, branch, rule, word, term, stack], hasBranches) {
  const field = (name, content) => [make("dt", name), make(`dd.${name.replace(" ", "-")}`, content)];
  return [
    ...field("step", code(hasBranches ? `${step}, on branch ${branch}` : `${step}`)),
    ...field("next rule", make("span.rule", rule)),
    ...field("word", word ? code(word) : make("span.quiet", "empty")),
    ...field("term", code(term)),
    ...field("stack", stack ? code(stack) : make("span.quiet", "empty")),
  ];
}

function stepper(states) {
  const last = states.length - 1;
  const hasBranches = states.some(([, branch]) => branch > 0);
  const slider = withAttributes(make("input"), { type: "range", max: last, value: 0, "aria-label": "State" });
  const position = make("span.position.quiet");
  const fields = withAttributes(make("dl.state"), { "aria-live": "polite" });
  const show = (wanted) => {
    slider.value = wanted; // which keeps it in range
    position.textContent = `state ${slider.valueAsNumber + 1} of ${grouped(states.length)}`;
    fields.replaceChildren(...stateFields(states[slider.valueAsNumber], hasBranches));
  };
  const move = (label, by) => {
    const button = make("button", label);
    button.onclick = () => show(slider.valueAsNumber + by);
    return button;
  };
  slider.oninput = () => show(slider.valueAsNumber);
  show(0);
  const controls = [move("First", -last), move("Back", -1), move("Next", 1), move("Last", last)];
  return [make("div.controls", controls, slider, position), fields];
}

function runView(run, definition) {
  if (run.refusal) return [notice(`This machine does not run it: ${run.refusal}.`)];
  const sample = definition.coins ? ` This is one sample of the coins, with seed ${report.seed}.` : "";
  return [
    make("p.outcome", outcomeText(run) + sample),
    ...(run.states.length > 0 ? stepper(run.states) : []),
    run.cut && notice(`Only the first ${counted(run.states.length, "state")} are shown. `, code("run --trace"), " goes further."),
  ];
}

function showMachines(definition) {
  if (!definition.machines) {
    const advice = ["Only a ground term runs. To step through an application of this one, give it to ", code("report -e"), "."];
    return fill("machines", make("h2", "Machines"), make("p.quiet", advice));
  }
  const view = withAttributes(make("div"), { role: "tabpanel" });
  const runs = Object.values(definition.machines);
  const choices = tabs(Object.keys(definition.machines), 0, (i) => view.replaceChildren(...present(runView(runs[i], definition))));
  const list = withAttributes(make("div", choices), { role: "tablist", "aria-label": "Machines" });
  fill("machines", make("div.bar", make("h2", "Machines"), list), view);
}
