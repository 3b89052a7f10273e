// What a click on the network shows: facts, and for a contact or link a slider for its limit.
(() => {
  const PLCI = (window.PLCI ||= {});
  const LISTED_NEIGHBOURS = 24;

  const element = (...parts) => PLCI.element(...parts);
  const button = (label, onclick) => element("button", { className: "plain-button", onclick }, label);
  const facts = (pairs) =>
    element("dl", {}, pairs.filter(Boolean).flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));

  function heading(page, title) {
    const close = element(
      "button",
      { className: "plain-button bare", "aria-label": "Close the details", onclick: () => page.select(null) },
      element("span", { className: "icon icon-close" }),
    );
    return element("header", {}, element("strong", {}, title), close);
  }

  function neighbours(page, node, kind, label) {
    const edges = node.connectedEdges(`.${kind}`).sort((one, other) => other.data("weight") - one.data("weight"));
    if (edges.empty()) return [];
    const other = (edge) => edge.connectedNodes().difference(node).data("name");
    const buttons = edges.slice(0, LISTED_NEIGHBOURS).map((edge) => button(other(edge), () => page.select(edge.id())));
    return [element("p", { className: "quiet" }, label), element("div", { className: "chips" }, buttons)];
  }

  function person(page, node) {
    const { at, name, community, risk, degree } = node.data();
    const known = page.painter.people.get(at) ?? { state: "susceptible" };
    const isFirst = known.when === 0;
    return [
      heading(page, `Person ${name}`),
      facts([
        ["Community", page.view.cy.$id(`g${community}`).data("name")],
        ["State", PLCI.STATES[known.state].label],
        known.chance && ["Chance of infection", PLCI.percent(known.chance)],
        known.when !== undefined && ["Infected", isFirst ? "a first case" : `at timestamp ${known.when}`],
        known.sourceName && ["By", known.sourceName + (known.byTravel ? ", on a trip" : "")],
        ["Contacts", degree],
        risk !== 1 && ["Risk", `counts ${PLCI.number(risk, 2)} times`],
      ]),
      ...neighbours(page, node, "contact", "Limit a contact with:"),
      button(isFirst ? "Restart without this first case" : "Restart with this first case too", () =>
        page.form.toggleFirstCase(name, page.firstCases),
      ),
    ];
  }

  function community(page, node) {
    const { at, name, size } = node.data();
    const now = (table) => PLCI.number(page.course?.[table][page.at][at] ?? 0);
    return [
      heading(page, name),
      facts([
        ["People", PLCI.number(size)],
        ["Infected", now("infected")],
        ["Exposed", now("exposed")],
        ["Without limits", now("unlimited")],
      ]),
      ...neighbours(page, node, "travel", "Limit travel to and from:"),
    ];
  }

  function limit(page, edge) {
    const { kind, at, weight, ceiling } = edge.data();
    const { plan } = page;
    const travel = kind === "travel";
    const limits = plan ? PLCI.rows(plan[travel ? "links" : "contacts"]) : [];
    const { eta = 0, averted } = limits.find((one) => one.at === at) ?? {};
    const shown = (value) => (travel ? PLCI.number(value, 1) : PLCI.percent(value));
    const ends = `${edge.source().data("name")}–${edge.target().data("name")}`;
    const parts = [
      heading(page, `${travel ? "Travel" : "Contact"} ${ends}`),
      facts([
        [travel ? "Travellers each way" : "Chance of passing on", shown(weight) + (eta ? ` → ${shown(weight * (1 - eta))}` : "")],
        eta > 0 && ["Cost", PLCI.number(weight * eta * (travel ? plan.travellerPrice : 1), 2)],
        eta > 0 && ["Infections averted", PLCI.number(averted, 3)],
      ]),
    ];
    if (!plan) return parts;
    const most = Math.min(ceiling, plan.compliance);
    if (!most) return [...parts, element("p", {}, "Protected: it cannot be limited.")];
    const words = (share) => `Limit (η): ${PLCI.percent(share)}`;
    const label = element("label", { htmlFor: "hand-eta" }, words(eta));
    const set = (share) => page.draft("limit", { kind, edge: at, eta: Math.min(share, most) });
    const slider = element("input", { id: "hand-eta", type: "range", min: 0, max: most, step: most / 20, value: eta });
    slider.oninput = () => (label.textContent = words(slider.valueAsNumber));
    slider.onchange = () => set(slider.valueAsNumber);
    const extremes = [button("No limit", () => set(0)), button(most === 1 ? "Block" : "As tight as allowed", () => set(most))];
    return [...parts, label, slider, element("div", { className: "chips" }, extremes)];
  }

  PLCI.detailsOf = (page, chosen) => ({ person, community, contact: limit, travel: limit })[chosen.data("kind")](page, chosen);
})();
