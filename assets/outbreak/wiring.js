// Connects the Outbreak page's buttons, keys and Dash components to its player, `PLCI.outbreak`.
(() => {
  const PLCI = (window.PLCI ||= {});
  const options = { limitedOnly: false, overlay: false, picking: false, curves: "total" };
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);

  const actions = {
    restart: (player) => player.restart(),
    back: (player) => player.scrubTo(player.at - 1),
    play: (player) => player.play(),
    pause: (player) => player.pause(),
    next: (player) => (player.pause(), player.next()),
    finish: (player) => player.play(0),
    stop: (player) => player.stop(),
    replan: (player) => player.replan(),
    adopt: (player) => player.draft("adopt"),
    discard: (player) => player.draft("discard"),
    newLuck: (player) => player.form.newLuck(),
  };
  for (const [name, action] of Object.entries(actions)) {
    (PLCI.actions ||= {})[name] = () => PLCI.outbreak && action(PLCI.outbreak);
  }

  const keys = {
    " ": (player) => (player.isPlaying ? player.pause() : player.play()),
    ArrowLeft: actions.back,
    ArrowRight: actions.next,
    Home: (player) => player.scrubTo(0),
    End: actions.finish,
    r: actions.restart,
    f: (player) => player.view.fit(),
    l: () => setProps("limited-only", { checked: !options.limitedOnly }),
    Escape: (player) => (player.stop(), player.select(null)),
  };
  document.addEventListener("keydown", (event) => {
    const action = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || !PLCI.outbreak?.drawing || event.ctrlKey || event.metaKey || event.altKey) return;
    const takesArrows = event.target.closest?.("[role=slider], .grid, #hand-eta, input[type=radio]");
    const takesSpace = event.key === " " && event.target.closest?.("button, summary, a, input[type=checkbox]");
    if (PLCI.isTyping(event) || takesSpace || (takesArrows && event.key !== "Escape")) return;
    event.preventDefault();
    action(PLCI.outbreak);
  });

  // A row's id is that of its element in the drawing. The grid's own selection will not do: it
  // misses a second click, and goes back to the row before if the rows change during a click.
  function revealRow(event) {
    const row = event.target.closest?.(":is(#limits, #breakdown) .ag-row");
    if (row) PLCI.outbreak?.reveal(row.getAttribute("row-id"));
  }
  document.addEventListener("click", revealRow);
  document.addEventListener("keydown", (event) => event.key === " " && revealRow(event));

  document.addEventListener("plci:leave", () => {
    if (!PLCI.outbreak) return;
    PLCI.outbreak.isGone = true;
    PLCI.outbreak.stop();
    PLCI.outbreak = null;
  });

  const freshPage = () => !document.getElementById("outbreak-canvas")?.view && document.getElementById("outbreak");

  function formValues() {
    const values = {};
    for (const { id, value } of window.dash_clientside.callback_context.inputs_list.flat()) {
      values[id.field] = value ?? values[id.field] ?? null;
    }
    return values;
  }

  (window.dash_clientside ||= {}).outbreak = {
    formChanged() {
      const values = formValues();
      if (PLCI.outbreak) PLCI.outbreak.form.changed(values);
      else PLCI.when(freshPage).then(() => (PLCI.outbreak ??= new PLCI.Player(values, options)));
      return window.dash_clientside.no_update;
    },
    optionsChanged(limitedOnly, overlay, picking, curves) {
      Object.assign(options, { limitedOnly, overlay, picking, curves });
      PLCI.outbreak?.show();
      return window.dash_clientside.no_update;
    },
    balanceMoved: (stop) => void PLCI.outbreak?.form.balanceMoved(stop),
    pointClicked(click) {
      if (!click) return;
      setProps("pareto", { clickData: null }); // so that the same point can be clicked again
      const player = PLCI.outbreak;
      const { customdata, curveNumber } = click.points[0];
      const overlay = Boolean(player.overlay) && curveNumber === 0;
      if (customdata !== undefined) player.draft("point", { number: customdata, overlay });
    },
  };
})();
