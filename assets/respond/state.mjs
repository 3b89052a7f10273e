// Which situation the tab is on, how far its findings are drawn, and the page's dialogs.
import { clicked } from "../shell/commands.mjs";
import { byId, memorise, propsOf, recall, setProps } from "../shell/dash.mjs";

const STEPS = ["listed", "forecast", "chosen", "replayed"];
const isSame = (one, other) => one?.id === other?.id && one?.key === other?.key;

// The address is cleared, so that a reload does not start another drill or copy.
export function arrive() {
  byId("respond-printed")?.remove();
  const query = location.search;
  history.replaceState(null, "", location.pathname);
  return { query, id: recall("situation") };
}

// Another tab has changed the situation, unless this one has moved on by itself meanwhile.
export function caughtUp(newer, state) {
  if (newer && isSame(newer.replaces, state)) setProps("respond-state", { data: newer.state });
}

// What is out of date is `inert`, so that it cannot be used, and the style sheet fades it.
export function showProgress() {
  const [page, state] = [byId("respond"), propsOf("respond-state")?.data];
  if (!state) return;
  memorise("situation", state.id);
  for (const step of STEPS) {
    const drawn = propsOf(`respond-${step}`).data;
    page.dataset[step] = isSame(drawn, state) ? drawn.outcome : "waiting";
  }
  const { forecast, chosen, replayed } = page.dataset;
  const parts = { forecast: [forecast, chosen], advice: [chosen], replay: [replayed] };
  for (const [name, outcomes] of Object.entries(parts)) {
    for (const part of page.querySelectorAll(`.of-${name}`)) part.inert = !outcomes.includes("ready");
  }
  const isWaiting = chosen === "waiting" && forecast !== "failed";
  byId("respond-waiting").textContent = isWaiting ? "Comparing playbooks…" : "";
}

export const openDialog = ({ dialog }) => setProps(dialog, { opened: true });
export const closeDialog = ({ dialog }) => setProps(dialog, { opened: false });

// The form is emptied first, so that the last one's values are never taken for this one's.
function openForm(name, asked) {
  setProps(`respond-${name}-body`, { children: null });
  setProps(`respond-${name}-asked`, { data: { ...asked, time: Date.now() } });
  setProps(`respond-${name}`, { opened: true });
}

export const openPerson = ({ who }) => openForm("person", { who });
export const openRule = ({ which }) => openForm("rule", { which });

export function answer(choice) {
  closeDialog(choice);
  clicked(choice);
}

// A file that was chosen on the page goes to its dialog.
export function handOver(contents, filename, dialog) {
  if (!contents) return;
  setProps(`${dialog}-shortcut`, { contents: null });
  setProps(`${dialog}-file`, { contents, filename });
  setProps(dialog, { opened: true });
}

export const clickedPlaybook = (click) => [click?.points[0].customdata].flat()[0];
