// How Cytoscape draws a network. Colours come from the theme's variables in theme.css.
(() => {
  const PLCI = (window.PLCI ||= {});

  // State shows by shape as well as by colour. The legend and the saved picture use this table.
  PLCI.STATES = {
    susceptible: { label: "Susceptible", shape: "ellipse", glyph: "●", size: 1 },
    exposed: { label: "Exposed", shape: "diamond", glyph: "◆", size: 1.85 },
    infected: { label: "Infected now", shape: "triangle", glyph: "▲", size: 1.85 },
    hidden: { label: "Undetected", shape: "star", glyph: "★", size: 2 },
    removed: { label: "Earlier case", shape: "rectangle", glyph: "■", size: 1.15 },
  };
  const PERSON_SIZE = 13;

  // `unit` is the length that shows as one pixel when the whole network is in view.
  PLCI.networkStyle = (unit) => {
    const colour = PLCI.cssValue;
    const rule = (selector, style) => ({ selector, style });
    const [low, middle, high] = ["--eta-low", "--eta-middle", "--eta-high"].map(colour);
    const label = {
      label: "data(name)",
      color: colour("--text"),
      "font-family": "Inter, system-ui, sans-serif",
      "text-outline-color": colour("--surface"),
    };
    const bend = (edge) => {
      const [from, to] = [edge.source().position(), edge.target().position()];
      return 0.22 * Math.hypot(to.x - from.x, to.y - from.y);
    };
    const square = (size) => ({ width: size, height: size });
    return [
      rule("*", { "z-index-compare": "manual", "overlay-opacity": 0 }),
      rule(".community", {
        ...label,
        ...square("data(diameter)"),
        "background-color": colour("--area"),
        "border-color": colour("--area-edge"),
        "border-width": unit,
        "font-size": `data(fontSize)`,
        "font-weight": 600,
        "min-zoomed-font-size": 6,
        "text-outline-width": 2 * unit,
        "text-max-width": "data(labelWidth)",
        "text-wrap": "ellipsis",
        "z-index": 3,
      }),
      rule(".community.label-below", { "text-valign": "bottom", "text-margin-y": 2 * unit }),
      rule(".community.overview", { "text-valign": "center", "text-outline-width": 0 }),
      rule(".community.overview[share > 0]", {
        "background-color": `mapData(share, 0, 1, ${colour("--area-touched")}, ${colour("--infected")})`,
      }),
      rule(".community.overview[?exposed]", { "border-color": colour("--exposed"), "border-width": 2 * unit }),
      rule(".person", {
        ...square(PERSON_SIZE),
        "background-color": colour("--susceptible"),
        "z-index": 7,
      }),
      rule(".person.named", {
        ...label,
        "font-size": 9,
        "min-zoomed-font-size": 10 * window.devicePixelRatio,
        "text-outline-width": 1,
        "text-max-width": 60,
        "text-wrap": "ellipsis",
        "text-valign": "bottom",
      }),
      rule(".person[risk > 1]", { "border-width": 2.5, "border-color": colour("--risk") }),
      ...Object.entries(PLCI.STATES).slice(1).map(([state, { shape, size }]) =>
        rule(`.person[state = "${state}"]`, {
          ...square(size * Math.max(PERSON_SIZE, 4 * unit)),
          shape,
          "background-color": colour(`--${state}`),
          "z-index": state === "removed" ? 7 : 9,
        }),
      ),
      rule(".contact", {
        "curve-style": "haystack",
        "haystack-radius": 0,
        "line-color": colour("--faint-edge"),
        width: "mapData(weight, 0, 1, 0.7, 2.6)",
        "z-index": 4,
      }),
      rule(".contact.across", { "z-index": 1 }),
      rule(".travel", {
        "curve-style": "straight",
        "line-color": colour("--faint-edge"),
        width: "data(width)",
        "z-index": 1,
      }),
      rule("edge[ceiling = 0]", { "curve-style": "straight", "line-style": "dashed", "line-color": colour("--risk") }),
      rule("edge[eta > 0]", { "line-color": `mapData(eta, 0, 0.5, ${low}, ${middle})` }),
      rule("edge[eta > 0.5]", { "line-color": `mapData(eta, 0.5, 1, ${middle}, ${high})` }),
      rule(".contact[eta > 0]", { width: `mapData(eta, 0, 1, ${Math.max(1.6, 0.8 * unit)}, ${Math.max(3.2, 1.4 * unit)})`, "z-index": 5 }),
      rule(".contact.across[eta > 0]", { width: 0.8 * unit, "z-index": 2 }),
      rule(".travel[eta > 0]", { "z-index": 2 }),
      rule(".travel.bent", { "curve-style": "unbundled-bezier", "control-point-distances": bend }),
      rule(".transmission", {
        "curve-style": "straight",
        "line-color": colour("--infected"),
        "target-arrow-color": colour("--infected"),
        "target-arrow-shape": "triangle",
        "arrow-scale": 0.9,
        width: Math.max(1.8, 0.9 * unit),
        events: "no",
        "z-index": 6,
      }),
      rule(".transmission[?byTravel]", { "line-style": "dashed", "line-dash-pattern": [4 * unit, 3 * unit] }),
      rule("edge.muted", { visibility: "hidden" }),
      rule("edge.muted[eta > 0]", { visibility: "visible" }),
      rule(".picked", {
        visibility: "visible",
        "underlay-color": colour("--highlight"),
        "underlay-opacity": 0.55,
        "underlay-padding": Math.max(6, 5 * unit),
        "underlay-shape": "ellipse",
      }),
    ];
  };
})();
