// An import dialog's files and corrections go into its store, from which the server draws the preview.
import { byId, painted, propsOf, setProps } from "../shell/dash.mjs";

const EMPTY = { files: [], pasted: "", options: {}, corrections: [], choices: {}, refusals: [] };
let picker;

const megabytes = (bytes) => `${(bytes / 1e6).toLocaleString("en", { maximumFractionDigits: 2 })} MB`;
const held = (name) => propsOf(name)?.data ?? EMPTY;
const openDialog = () => document.querySelector(".importer")?.dataset.import;
const change = (name, changes) => setProps(name, { data: { ...held(name), refusals: [], ...changes } });

function encoded(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(file.size ? reader.result.slice(reader.result.lastIndexOf(",") + 1) : "");
    reader.onerror = () => reject(new Error(`${file.name} cannot be opened. If it is a folder, drop the files in it.`));
    reader.readAsDataURL(file);
  });
}

function checkRoom(file, others, most) {
  const total = others.reduce((sum, { size }) => sum + size, file.size);
  if (total <= most) return;
  const size = others.length ? `With ${file.name} the files come to` : `${file.name} is`;
  throw new Error(
    `${size} ${megabytes(total)}, and this server takes at most ${megabytes(most)}. A zip of it may be small enough.`,
  );
}

// A file with the name of an earlier one is its corrected version, and takes its place.
export async function add(name, chosen) {
  if (!chosen.length) return;
  const added = [];
  const refusals = [];
  const kept = (newer) => held(name).files.filter((file) => newer.every((one) => one.name !== file.name));
  for (const file of chosen) {
    try {
      checkRoom(file, [...kept([...added, file]), ...added], propsOf(`${name}-most-bytes`).data);
      added.push({ name: file.name, size: file.size, data: await encoded(file) });
    } catch (error) {
      refusals.push(error.message);
    }
  }
  setProps(`${name}-dialog`, { opened: true });
  change(name, { files: [...kept(added), ...added], refusals });
}

export function choose({ import: name }) {
  picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  picker.onchange = () => add(name, [...picker.files]);
  picker.click();
}

export const paste = ({ import: name }) => setProps(`${name}-dialog`, { opened: true });

export const cancel = () => setProps(`${openDialog()}-dialog`, { opened: false });

export function forgetWhenClosed(opened, name, fields) {
  if (opened) return;
  change(name, EMPTY);
  setProps(`${name}-pasted`, { value: "" });
  for (const id of fields) setProps(id, { value: "" });
}

export function remove({ name: gone }) {
  const name = openDialog();
  change(name, { files: held(name).files.filter((file) => file.name !== gone) });
}

// The pasted cells, and the fields under "More options".
export function typed(pasted, _values, name, { inputs_list: [, fields] }) {
  const filled = fields.filter(({ value }) => (value ?? "") !== "");
  const options = Object.fromEntries(filled.map(({ id, value }) => [id.field, value]));
  const before = held(name);
  if (JSON.stringify([pasted, options]) !== JSON.stringify([before.pasted, before.options]))
    change(name, { pasted, options });
}

const otherCorrections = (name, about) => held(name).corrections.filter((one) => one.about !== about);

export function answer({ about, correction }) {
  const name = openDialog();
  keepPlace(name, about);
  change(name, { corrections: [...otherCorrections(name, about), { about, ...JSON.parse(correction) }] });
}

// A list's id holds the value with which it was drawn.
export function picked(_values, { inputs_list: [lists] }) {
  const list = lists.find(({ id, value }) => value && value !== id.was);
  if (list && openDialog()) answer({ about: list.id["import-list"], correction: list.value });
}

export function takeBack({ name: about }) {
  const name = openDialog();
  change(name, { corrections: otherCorrections(name, about) });
}

export function setChoices({ choices, about }) {
  const name = openDialog();
  keepPlace(name, about);
  change(name, { choices: { ...held(name).choices, ...JSON.parse(choices) } });
}

// The preview is drawn anew, which would lose the focus and how far each table was scrolled.
function keepPlace(name, about) {
  const body = byId(`${name}-body`);
  const scrolled = [...body.querySelectorAll(".cells")].map((cells) => cells.scrollLeft);
  const watcher = new MutationObserver(async () => {
    if (body.classList.contains("is-reading")) return;
    watcher.disconnect();
    await painted();
    for (const [at, cells] of body.querySelectorAll(".cells").entries()) cells.scrollLeft = scrolled[at] ?? 0;
    const control = [...body.querySelectorAll("[data-about]")].find((one) => one.dataset.about === about);
    if (!body.contains(document.activeElement))
      (control ?? body.querySelector(".questions button, fieldset button"))?.focus({ preventScroll: true });
  });
  watcher.observe(body, { attributeFilter: ["class"] });
}

export function saveMapping() {
  const content = propsOf(`${openDialog()}-mapping`).data;
  setProps("download", { data: { content, filename: "mapping.json", type: "application/json", base64: false } });
}
