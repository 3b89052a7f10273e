// The Network page: sends edits one at a time and in order, and shows each answer.
(() => {
  const PLCI = (window.PLCI ||= {});
  const FEW_EDGES = 150;

  const element = (...parts) => PLCI.element(...parts);
  const byId = (id) => document.getElementById(id);
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const isEdge = (kind) => kind === "contact" || kind === "travel";

  // Undo draws the page afresh; this carries the tool, table and opened community across.
  let lastState = {};

  PLCI.Editor = class {
    #queue;
    #waiting = 0;
    #chosen = null;

    constructor({ project, fields, mostBytes }) {
      if (lastState.project !== project) lastState = { project, kind: "person", search: "", opened: null };
      Object.assign(this, { fields, state: lastState, root: byId("network") });
      this.upload = new PLCI.Upload(mostBytes);
      this.tables = new PLCI.Tables(this);
      this.tools = new PLCI.CanvasTools(this);
      this.#queue = PLCI.NetworkView.create(byId("network-canvas"), {
        onTap: (target, event) => this.shown && this.tools.tapped(target, event.position),
        onOpen: () => this.open(null),
      }).then((view) => {
        this.view = view;
        this.arrangement = new PLCI.Arrangement(view, project);
        this.tools.listen(view.cy);
      });
      this.open(this.state.opened).then(() => {
        if (!this.shown) return;
        this.tools.start();
        this.tables.start();
      });
    }

    // Resolves when every edit so far has been saved or refused.
    settled() {
      return this.#queue;
    }

    // In a network too large to draw whole: show one community's people, or with null all communities.
    open(community) {
      this.state.opened = community;
      return this.#ask();
    }

    // `wish` is {verb, kind, keys, values}, and `point` is where on the drawing an addition goes.
    // Resolves with whether it was made. A refusal goes to `onRefusal`, or else to a notice.
    edit(wish, { point, onRefusal } = {}) {
      return this.#ask(wish, onRefusal, (answer) => {
        const { verb, kind, keys, values } = wish;
        if (kind !== "network") this.arrangement.pin();
        if (point) this.arrangement.place(kind, answer.newest[kind][0], point);
        if (point && !this.shown.communities.length) this.arrangement.place("community", answer.communities[0], point);
        const name = verb === "change" && keys && (values.id ?? values.name)?.trim();
        if (name) this.#followName(kind, keys[0][0], name);
        if (answer.adjustments.length) PLCI.notify(answer.adjustments.join(" "));
      });
    }

    // The names by which the server knows an element of the drawing.
    keyOf(drawn) {
      const ends = isEdge(drawn.data("kind")) ? [drawn.source(), drawn.target()] : [drawn];
      return ends.map((end) => end.data("name"));
    }

    // Show the details of {kind, key}, or of nothing. Gives whether it is in the drawing.
    select(chosen) {
      const isChosen = (drawn) => this.keyOf(drawn).every((name, at) => name === chosen.key[at]);
      const found = chosen && this.view.cy.$(`.${chosen.kind}`).filter(isChosen)[0];
      this.#chosen = found ? chosen : null;
      this.view.pick(found || null, found ? PLCI.editorDetails(this, found) : null);
      return Boolean(found);
    }

    removeSelected() {
      if (this.#chosen) this.edit({ verb: "remove", kind: this.#chosen.kind, keys: [this.#chosen.key] });
    }

    // Bring a table's row into view. `home` is the position of its people's community.
    async reveal(chosen, home) {
      const { overview, opened } = this.shown.structure;
      if (overview || opened !== null) await this.open(this.shown.communities[home] ?? null);
      if (!this.select(chosen)) return PLCI.notify("This network is too large for that to be drawn. Change it in the table.");
      if (this.view.kept.viewport) this.view.cy.center(this.view.cy.$(".picked"));
      this.select(chosen); // now the details know which side is free
      this.view.root.closest(".stage").scrollIntoView({ behavior: "smooth", block: "end" });
    }

    leave() {
      this.isGone = true;
      if (this.shown && document.body.dataset.path !== "/network") this.arrangement.handOver(this.shown.drawing);
    }

    #followName(kind, before, after) {
      this.arrangement.rename(kind, before, after);
      if (this.#chosen?.kind === kind && this.#chosen.key[0] === before) this.#chosen.key = [after];
      if (kind === "community" && this.state.opened === before) this.state.opened = after;
    }

    #ask(edit, onRefusal = (error) => PLCI.notify(error.message, "error"), beforeShowing) {
      this.#count(1);
      const turn = async () => {
        if (this.isGone) return false;
        const scenario = PLCI.scenario();
        const answer = await PLCI.ask("network", { scenario, edit, opened: this.state.opened });
        if (this.isGone) {
          // Leaving the page commits a field; that edit must still count, unless another network was chosen.
          const counts = scenario === PLCI.scenario() || document.body.dataset.path !== "/network";
          if (edit && counts) PLCI.goTo(undefined, answer.scenario);
          return false;
        }
        PLCI.setScenario(answer.scenario);
        beforeShowing?.(answer);
        this.#show(answer);
        if (edit) this.tables.refresh();
        return true;
      };
      this.#queue = this.#queue
        .then(turn)
        .catch((error) => (onRefusal(error), false))
        .finally(() => this.#count(-1));
      return this.#queue;
    }

    #count(change) {
      this.#waiting += change;
      this.root.dataset.state = this.#waiting ? "busy" : "ready";
    }

    #show(answer) {
      const { structure } = (this.shown = answer);
      const pairs = (facts) => Object.entries(facts).map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value)));
      this.#showName();
      byId("network-totals").replaceChildren(...pairs(answer.totals));
      byId("network-summary").replaceChildren(...pairs(answer.means));
      byId("network-notes").replaceChildren(...answer.notes.map((note) => element("li", {}, note)));
      byId("network-figure-note").textContent = answer.figureNote;
      setProps("network-figure", { figure: answer.figure });
      this.root.classList.toggle("is-empty", !answer.communities.length);
      this.root.classList.toggle("has-few-edges", structure.contacts.at.length + structure.links.at.length <= FEW_EDGES);
      if (answer.scenario !== (this.firstScenario ??= answer.scenario)) {
        this.root.querySelector(".example[aria-current=true]")?.setAttribute("aria-current", "false");
      }
      this.arrangement.draw(structure);
      this.select(this.#chosen);
      this.tools.drawn();
    }

    #showName() {
      const box = byId("network-name");
      if (box.contains(document.activeElement)) return;
      const input = element("input", { value: this.shown.name, placeholder: "Unnamed network", title: "Rename", "aria-label": "Name of the network" });
      input.onkeydown = ({ key }) => void (key === "Enter" && input.blur());
      input.onchange = async () => {
        await this.edit({ verb: "change", kind: "network", values: { name: input.value } });
        input.value = this.shown.name;
      };
      box.replaceChildren(element("label", {}, element("span", { className: "icon icon-edit" }), input));
    }
  };
})();
