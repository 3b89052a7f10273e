// The tab: which scenario it is on, its undo history, and the way between pages.
(() => {
  const PLCI = (window.PLCI ||= {});
  const actions = (PLCI.actions ||= {});
  const HISTORY_LENGTH = 200;

  // Values that last as long as the tab, reloads included.
  PLCI.memory = {
    get: (name, otherwise) => JSON.parse(sessionStorage.getItem(`plci.${name}`)) ?? otherwise,
    set(name, value) {
      try {
        sessionStorage.setItem(`plci.${name}`, JSON.stringify(value));
      } catch {
        // A full storage only costs the view its zoom on the next reload.
      }
    },
  };

  const tab = PLCI.memory.get("tab", { scenario: null, past: [], future: [] });
  let visit = 0;

  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const currentPath = () => `/${location.pathname.slice(PLCI.base().length)}`.replace(/(.)\/$/, "$1");

  function saveTab() {
    PLCI.memory.set("tab", tab);
    for (const [action, stack] of [["undo", tab.past], ["redo", tab.future]]) {
      const button = document.querySelector(`.header [data-action=${action}]`);
      if (button) button.disabled = !stack.length;
    }
  }

  function remember(scenario, undoable) {
    if (scenario && scenario !== tab.scenario) {
      if (undoable && tab.scenario) tab.past = [...tab.past, tab.scenario].slice(-HISTORY_LENGTH);
      Object.assign(tab, { scenario, future: [] });
    }
    saveTab();
  }

  function drawPage() {
    const shared = new URLSearchParams(location.search).get("shared");
    if (shared) history.replaceState(null, "", location.pathname);
    const path = currentPath();
    for (const link of document.querySelectorAll(".header nav a")) {
      const here = link.pathname === PLCI.base() + path.slice(1);
      link.setAttribute("aria-current", here ? "page" : "false");
      if (here) document.title = `${link.textContent} · PLCI`;
    }
    document.body.dataset.path = path;
    document.dispatchEvent(new Event("plci:leave"));
    setProps("route", { data: { path, shared, scenario: tab.scenario, visit: ++visit } });
  }

  function travel(from, to) {
    if (!tab[from].length) return;
    tab[to].push(tab.scenario);
    tab.scenario = tab[from].pop();
    saveTab();
    drawPage();
  }

  PLCI.scenario = () => tab.scenario;

  // Put the tab on another scenario. A plain step is not worth an undo of its own.
  PLCI.setScenario = (scenario, { undoable = true } = {}) => {
    if (scenario === tab.scenario) return;
    remember(scenario, undoable);
    setProps("scenario", { data: scenario });
  };

  // Draw a page afresh, optionally with another scenario. null forgets the tab's history.
  PLCI.goTo = (path = currentPath(), scenario = tab.scenario) => {
    if (scenario === null) Object.assign(tab, { scenario, past: [], future: [] });
    remember(scenario, true);
    if (path === currentPath()) return drawPage();
    setProps("url", { pathname: PLCI.base() + path.slice(1), search: "" });
    window.scrollTo(0, 0);
  };

  actions.undo = () => travel("past", "future");
  actions.redo = () => travel("future", "past");
  actions.export = ({ what }) => {
    const [kind, picture] = what.split(":");
    if (kind !== "picture") return PLCI.download("export", { scenario: tab.scenario, what });
    if (PLCI.outbreak) return PLCI.outbreak.savePicture(picture);
    PLCI.notify("Open the Outbreak page to save its pictures.");
  };

  PLCI.isTyping = (event) =>
    Boolean(event.target.closest?.("input:not([type=range], [type=checkbox]), textarea, [role=dialog], [role=menu]"));

  document.addEventListener("click", (event) => {
    const source = event.target.closest("[data-action]");
    if (source) actions[source.dataset.action]?.(source.dataset, source);
  });

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
    if (PLCI.isTyping(event)) return;
    event.preventDefault();
    actions[event.shiftKey ? "redo" : "undo"]();
  });

  (window.dash_clientside ||= {}).shell = {
    route: (pathname) => void (pathname && drawPage()),
    remember: (scenario) => remember(scenario, true),
    goTo: (wish) => void (wish && PLCI.goTo(wish.path, wish.scenario)),
    notice: (notice) => void (notice && PLCI.notify(notice.message, notice.kind)),
  };
})();
