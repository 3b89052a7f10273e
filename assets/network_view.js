// A network on a Cytoscape canvas. Elements have synthetic ids: g (community), p (person),
// c (contact) or t (travel link), followed by the position in the network.
(() => {
  const PLCI = (window.PLCI ||= {});
  const PADDING = 14;
  const NAMED_PEOPLE = 700;
  const RING_COMMUNITIES = 12; // as in plci_core/network/positions.py

  // dash-cytoscape's own instance reports every pan and change back to Dash, which is far too slow
  // for stepping. So the views make instances of their own, and this is the one private access.
  async function newCytoscape(options) {
    const lent = await PLCI.when(() => document.getElementById("cytoscape-library")?._cyreg?.cy);
    return new lent.constructor(options);
  }

  PLCI.NetworkView = class {
    // `root` is a network_canvas. onTap gets the element (null for the background) and the event;
    // onOpen gets a community's position, or null to go back to all communities.
    static async create(root, handlers) {
      const container = root.querySelector(".canvas-drawing");
      const cy = await newCytoscape({
        container,
        layout: { name: "preset" },
        boxSelectionEnabled: false,
        autounselectify: true,
        maxZoom: 4,
        minZoom: 0.005,
      });
      return new this(root, cy, handlers);
    }

    constructor(root, cy, { onTap, onOpen }) {
      Object.assign(this, { root, cy, unit: 1, kept: { moved: {} } });
      root.view = this;
      cy.on("tap", (event) => onTap(event.target === cy ? null : event.target, event));
      cy.on("mouseover mouseout", "*", ({ type, target }) => {
        cy.container().style.cursor = type === "mouseover" ? "pointer" : "";
        cy.container().title = (type === "mouseover" && target.data("name")) || "";
      });
      cy.on("scrollzoom pinchzoom dragpan", () => this.#keepViewport());
      this.#letCommunitiesCarryPeople();
      const buttons = {
        in: () => this.zoomBy(1.5),
        out: () => this.zoomBy(1 / 1.5),
        fit: () => this.fit(),
        close: () => onOpen(null),
      };
      root.addEventListener("click", (event) => buttons[event.target.closest("[data-view]")?.dataset.view]?.());
      this.observers = [new ResizeObserver(() => this.#resized()), new MutationObserver(() => this.#restyle())];
      this.observers[0].observe(cy.container());
      this.observers[1].observe(document.documentElement, { attributeFilter: ["data-mantine-color-scheme"] });
      document.addEventListener("plci:leave", () => this.#destroy(), { once: true });
    }

    // Draw a `Drawing.structure()`. Zoom and dragged positions are kept under `name`.
    draw(structure, name) {
      const { cy } = this;
      this.structure = structure;
      this.name = name;
      this.kept = PLCI.memory.get(`view.${name}`, { moved: {} });
      const communities = PLCI.rows(structure.communities);
      const middle = communities.reduce((sum, { y }) => sum + y, 0) / communities.length;
      const inRing = communities.length > 2 && communities.length <= RING_COMMUNITIES;
      this.unit = this.#unitFor(communities);
      this.busiest = Math.max(1, ...structure.links.weight);
      cy.batch(() => {
        cy.elements().remove();
        this.#restyle();
        cy.add([
          ...communities.map((one) => this.#community(one, inRing && one.y > middle + one.radius / 2)),
          ...PLCI.rows(structure.people).map((one) =>
            this.#node("p", one, structure.people.at.length <= NAMED_PEOPLE ? "person named" : "person"),
          ),
        ]);
        this.addEdges("contact", PLCI.rows(structure.contacts));
        this.addEdges("travel", PLCI.rows(structure.links));
      });
      this.root.classList.toggle("is-opened", structure.opened !== null);
      this.caption();
      if (this.kept.viewport) cy.viewport(this.kept.viewport);
      else this.fit();
    }

    // What the drawing leaves out, or a page's own remark in its place.
    caption(remark) {
      const { overview, caption } = this.structure;
      this.root.querySelector(".canvas-caption").textContent =
        (overview ? "Click a community to open it. " : "") + (remark || caption);
    }

    // Add the edges that are not drawn yet. `kind` is "contact" or "travel".
    addEdges(kind, edges, classes = "") {
      const { cy } = this;
      const [prefix, ends] = kind === "contact" ? ["c", "p"] : ["t", "g"];
      const thickest = this.structure.links.at.length > 120 ? 0.6 : this.structure.links.at.length > 40 ? 2.5 : 6;
      // In rows of communities, straight links would hide one another.
      const bent = kind === "travel" && this.structure.communities.at.length > RING_COMMUNITIES ? "bent" : "";
      const described = ({ at, source, target, weight, ceiling }) => {
        const across = cy.$id(ends + source).data("community") !== cy.$id(ends + target).data("community");
        const width = this.unit * (0.8 + (thickest * Math.min(weight, this.busiest)) / this.busiest);
        return {
          data: { id: prefix + at, source: ends + source, target: ends + target, kind, at, weight, ceiling, width },
          classes: `${kind} ${across ? "across" : ""} ${bent} ${classes}`,
        };
      };
      return cy.add(edges.filter(({ at }) => cy.$id(prefix + at).empty()).map(described));
    }

    // Mark one element (or none), and show `details` beside the drawing (or hide them).
    pick(element, details) {
      this.cy.$(".picked").removeClass("picked");
      // A short contact hides under its two people, so they are marked with it.
      element?.union(element.connectedNodes(".person")).addClass("picked");
      const box = this.root.querySelector(".canvas-details");
      box.hidden = !details;
      box.replaceChildren(...(details ?? []));
      if (element?.nonempty() && details) {
        const { x1, x2 } = element.renderedBoundingBox();
        box.classList.toggle("on-left", (x1 + x2) / 2 > this.cy.width() / 2);
      }
    }

    fit() {
      this.cy.fit(undefined, PADDING);
      if (this.cy.zoom() > 2) this.cy.zoom(2).center();
      delete this.kept.viewport;
      this.#keep();
    }

    zoomBy(factor) {
      const { cy } = this;
      cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
      this.#keepViewport();
    }

    #node(prefix, { x, y, ...data }, classes) {
      const id = prefix + data.at;
      const position = { ...(this.kept.moved[prefix + data.name] ?? { x, y }) };
      return { data: { ...data, id, kind: prefix === "p" ? "person" : "community" }, position, classes };
    }

    #community(community, labelBelow) {
      const { overview } = this.structure;
      const diameter = 2 * community.radius;
      const sizes = overview
        ? { fontSize: Math.min(13 * this.unit, diameter / 7.5), labelWidth: diameter * 1.1 }
        : { fontSize: 13 * this.unit, labelWidth: Math.max(diameter * 1.2, 90 * this.unit) };
      const classes = `community ${overview ? "overview" : labelBelow ? "label-below" : ""}`;
      return this.#node("g", { ...community, diameter, ...sizes }, classes);
    }

    #unitFor(communities) {
      const span = (axis) =>
        Math.max(...communities.map((one) => one[axis] + one.radius)) -
        Math.min(...communities.map((one) => one[axis] - one.radius));
      const { clientWidth, clientHeight } = this.cy.container();
      return Math.max(0.5, span("x") / Math.max(clientWidth - 30, 300), span("y") / Math.max(clientHeight - 60, 200));
    }

    #letCommunitiesCarryPeople() {
      const { cy } = this;
      const peopleOf = (node) => cy.nodes(`.person[community = ${node.data("at")}]`);
      let last;
      cy.on("grab", ".community", ({ target }) => (last = { ...target.position() }));
      cy.on("drag", ".community", ({ target }) => {
        const now = { ...target.position() };
        peopleOf(target).shift({ x: now.x - last.x, y: now.y - last.y });
        last = now;
      });
      cy.on("dragfree", "node", ({ target }) => {
        for (const node of target.hasClass("community") ? target.union(peopleOf(target)) : [target]) {
          this.kept.moved[node.id()[0] + node.data("name")] = { ...node.position() };
        }
        this.#keepViewport();
      });
    }

    #keepViewport() {
      this.kept.viewport = { zoom: this.cy.zoom(), pan: { ...this.cy.pan() } };
      this.#keep();
    }

    #keep() {
      if (this.name) PLCI.memory.set(`view.${this.name}`, this.kept);
    }

    #restyle() {
      this.cy.style(PLCI.networkStyle(this.unit));
    }

    #resized() {
      this.cy.resize();
      if (!this.kept.viewport) this.fit();
    }

    #destroy() {
      for (const observer of this.observers) observer.disconnect();
      this.cy.destroy();
    }
  };
})();
