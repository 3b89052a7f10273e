// The challenge. The tab remembers the luck and the orders; the server plays them and sends the game.
(() => {
  const PLCI = (window.PLCI ||= {});
  const byId = (id) => document.getElementById(id);
  const element = (...parts) => PLCI.element(...parts);
  let view, painter, game;
  let queue = Promise.resolve();

  // `change` turns the kept moves into new ones. Clicks wait their turn, so that none is lost.
  function move(change) {
    queue = queue.then(async () => {
      const kept = PLCI.memory.get("challenge", { seed: 0, newLuck: true, orders: [[]] });
      const wanted = change(kept);
      if (!wanted) return;
      try {
        game = await PLCI.ask("challenge", wanted);
        PLCI.memory.set("challenge", { seed: game.seed, orders: wanted.orders });
        if (view.root.isConnected) show();
      } catch (error) {
        PLCI.notify(error.message, view.structure ? "info" : "error");
      }
    });
  }

  const toggle = (kind, at) =>
    move(({ seed, orders }) => {
      const now = orders.at(-1);
      const others = now.filter((order) => order[0] !== kind || order[1] !== at);
      const next = others.length < now.length ? others : [...now, [kind, at]];
      return game.plan && { seed, orders: [...orders.slice(0, -1), next] };
    });

  function show() {
    const { timestamps, plan, ending } = game;
    const at = timestamps.length - 1;
    if (!view.structure) view.draw(game.structure, "challenge");
    painter.paint({ timestamps, at, plan, limitedOnly: false });
    markOptions();
    view.pick(null);
    byId("challenge-state").textContent =
      `Timestamp ${at}: ${game.infected} of ${game.structure.people.at.length} infected` +
      (ending ? ". The outbreak is over." : `, ${timestamps[at].exposed.person.length} exposed`);
    byId("challenge-turn").hidden = Boolean(ending);
    byId("challenge-ending").hidden = !ending;
    if (ending) showEnding(ending);
    else showTurn(plan);
  }

  // What can be blocked gets a halo, and the exposed show their chance of being infected.
  function markOptions() {
    view.cy.elements().removeStyle();
    view.cy.nodes(".person").style({ "font-size": 11, "min-zoomed-font-size": 0, "text-margin-y": 1 });
    for (const { person, chance } of PLCI.rows(game.timestamps.at(-1).exposed)) {
      const node = view.cy.$id(`p${person}`);
      node.style({ label: `${node.data("name")} ${PLCI.percent(chance)}` });
    }
    for (const { kind, at } of game.options.filter(({ eta }) => !eta)) {
      const halo = { "underlay-color": PLCI.cssValue("--exposed"), "underlay-opacity": 0.4 };
      view.cy.$id(kind[0] + at).style({ ...halo, "underlay-padding": kind === "travel" ? 8 : 3.5 });
    }
  }

  function showTurn({ cost, expected, expectedUnlimited }) {
    const { number, percent } = PLCI;
    Object.assign(byId("challenge-spent"), { max: game.budget, value: cost });
    byId("challenge-left").textContent = `${number(Math.max(game.budget - cost, 0), 2)} of ${game.budget} left`;
    byId("challenge-forecast").textContent =
      `Some of the exposed have caught it already. They may infect ${expected.toFixed(2)} more` +
      (cost ? `, down from ${expectedUnlimited.toFixed(2)}.` : ".");
    const focused = document.activeElement?.id;
    byId("challenge-options").replaceChildren(
      ...game.options.map(({ kind, at, name, price, eta }) =>
        element(
          "button",
          {
            id: `option-${kind}-${at}`,
            className: `plain-button ${kind}`,
            "aria-pressed": eta > 0,
            onclick: () => toggle(kind, at),
            onpointerenter: () => view.pick(view.cy.$id(kind[0] + at).connectedNodes(".person")),
            onpointerleave: () => view.pick(null),
          },
          element("span", {}, name),
          element("span", {}, eta && eta < 1 ? `${percent(eta)} cut` : price.toFixed(1)),
        ),
      ),
    );
    if (focused?.startsWith("option-")) byId(focused)?.focus();
  }

  function showEnding({ verdict, standings }) {
    const watch = (method, name) =>
      element("button", { className: "plain-button", "aria-label": `Watch ${name}`, onclick: () => openRival(method) }, "Watch");
    byId("challenge-verdict").textContent = verdict;
    byId("challenge-rows").replaceChildren(
      ...standings.map(({ method, name, infected, cost }) =>
        element(
          "tr",
          { className: method ? "" : "is-marked" },
          element("th", { scope: "row" }, name),
          element("td", {}, infected),
          element("td", {}, cost.toFixed(1)),
          element("td", {}, method && watch(method, name)),
        ),
      ),
    );
  }

  const openRival = (method) =>
    PLCI.ask("challenge-rival", { method, seed: game.seed }).then(
      ({ scenario }) => PLCI.goTo("/", scenario),
      (error) => PLCI.notify(error.message, "error"),
    );

  Object.assign((PLCI.actions ||= {}), {
    challengeNext: () => move(({ seed, orders }) => game?.plan && { seed, orders: [...orders, []] }),
    challengeAgain: () => move(({ seed }) => ({ seed, orders: [[]] })),
    challengeLuck: () => move(({ seed }) => ({ seed, newLuck: true, orders: [[]] })),
  });

  async function start() {
    const root = await PLCI.when(() => byId("challenge-canvas"));
    if (root.dataset.started) return;
    root.dataset.started = "yes";
    const onTap = (tapped) => tapped?.isEdge() && toggle(tapped.data("kind"), tapped.data("at"));
    view = await PLCI.NetworkView.create(root, { onTap, onOpen() {} });
    painter = new PLCI.Painter(view);
    byId("challenge-key").replaceChildren(...PLCI.learnKey(["▬", "--exposed", "Can be blocked"]));
    move((kept) => kept);
  }

  ((window.dash_clientside ||= {}).learn ||= {}).startChallenge = () => (start(), window.dash_clientside.no_update);
})();
