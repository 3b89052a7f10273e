// Draws the list of people whose tab is chosen, from the data of layouts/respond/lists.py.
import { byId, setProps } from "../shell/dash.mjs";

function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const cell = (...children) => element("td", {}, ...children);
const mark = (words) => element("span", { class: "respond-mark" }, words);

function row({ who, name, group, what, when, marks, tool }) {
  const opens = { class: "respond-name", "data-action": "respond/state.openPerson", "data-who": who };
  const number = name === who ? "" : element("span", {}, ` ${who}`);
  const person = element("th", { scope: "row" }, element("button", opens, name, number));
  const next = tool ? element("button", { class: "plain-button", ...tool[1] }, tool[0]) : "";
  return element("tr", {}, person, cell(group), cell(what), cell(when, ...marks.map(mark)), cell(next));
}

function table({ columns, rows }) {
  const headings = [...columns, element("span", { class: "unseen" }, "Next step")];
  const head = element("tr", {}, ...headings.map((one) => element("th", { scope: "col" }, one)));
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows.map(row)));
}

export function show(lists, chosen) {
  const [list, shown] = [lists?.[chosen], byId(`respond-list-${chosen}`)];
  for (const other of document.querySelectorAll(".respond-people")) {
    if (other !== shown || !list) other.replaceChildren();
  }
  if (!list || !shown) return;
  const notes = list.notes.map((note) => element("p", { class: "quiet" }, note));
  shown.replaceChildren(list.rows.length ? table(list) : "", ...notes);
  setProps("respond-list-copy", { value: list.pasted });
}
