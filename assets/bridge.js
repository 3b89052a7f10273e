// A classic script. It lets Dash reach the ES modules, and loads AG Grid only when needed.
(() => {
  const folder = new URL(".", document.currentScript.src);

  // "outbreak/player.next" is the export `next` of outbreak/player.mjs.
  async function call(name, ...values) {
    const [path, exported] = name.split(".");
    return (await import(new URL(`${path}.mjs`, folder)))[exported](...values);
  }

  function asCallback(_, name) {
    const dash = window.dash_clientside;
    return async (...values) => (await call(name, ...values, dash.callback_context)) ?? dash.no_update;
  }
  window.dash_clientside = { ...window.dash_clientside, modules: new Proxy({}, { get: asCallback }) };

  document.addEventListener("click", ({ target }) => {
    const source = target.closest("[data-action*='.']");
    if (source) call(source.dataset.action, source.dataset, source);
  });

  // Dash looks a component up in window[package]. The real package takes that name as it loads.
  const { createElement, lazy, Suspense } = window.React;
  const standIn = { AgGrid: (props) => createElement(Suspense, null, createElement(Grid, props)) };
  const Grid = lazy(async () => {
    const script = document.createElement("script");
    script.src = document.querySelector("meta[name=grid-script]").content;
    await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
    const { AgGrid } = window.dash_ag_grid;
    window.dash_ag_grid = { ...window.dash_ag_grid, ...standIn };
    return { default: AgGrid };
  });
  window.dash_ag_grid = standIn;
})();
