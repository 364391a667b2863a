// The pieces that the page is built from. Text only ever becomes text nodes, never markup.

const report = JSON.parse(document.getElementById("contents").textContent);

const present = (children) => children.flat().filter((child) => child);

// `kind` is a tag and its classes, as in "p.quiet". Children that are empty or false are skipped.
function make(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...present(children));
  return element;
}

function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

const fill = (id, ...children) => document.getElementById(id).replaceChildren(...present(children));
const grouped = (number) => number.toLocaleString("en");
const counted = (number, one, many = `${one}s`) => `${grouped(number)} ${number === 1 ? one : many}`;
const badge = (kind, text = kind) => make(`span.badge.${kind}`, text);
const notice = (...children) => make("p.notice", ...children);
const code = (text) => make("code", text);

// Makes buttons one stop for the Tab key. `neighbour` gives the position that a key leads to, if any.
function chooseAmong(buttons, { state, first, neighbour, onChoice }) {
  const choose = (chosen) => {
    buttons.forEach((button, i) => {
      button.tabIndex = i === chosen ? 0 : -1;
      button.setAttribute(state, i === chosen);
    });
    onChoice(chosen);
  };
  buttons.forEach((button, i) => {
    button.onclick = () => choose(i);
    button.onkeydown = (event) => {
      const next = event.altKey || event.ctrlKey || event.metaKey ? undefined : neighbour(i, event.key);
      if (!buttons[next]) return;
      event.preventDefault();
      choose(next);
      buttons[next].focus();
    };
  });
  if (buttons.length > 0) choose(first);
}

function tabs(labels, first, onChoice) {
  const count = labels.length;
  const buttons = labels.map((label) => withAttributes(make("button", label), { role: "tab" }));
  const neighbour = (i, key) =>
    ({ ArrowLeft: (i + count - 1) % count, ArrowRight: (i + 1) % count, Home: 0, End: count - 1 })[key];
  chooseAmong(buttons, { state: "aria-selected", first, neighbour, onChoice });
  return buttons;
}
