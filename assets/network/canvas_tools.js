// What clicking and dragging on the drawing do, under each of the editor's tools.
(() => {
  const PLCI = (window.PLCI ||= {});
  const HINTS = {
    select: "Click anything to change it. Drag a person into another community to move them.",
    selectInPart: "Click anything to change it. Search the tables below for what is not drawn.",
    community: "Click an empty spot to add a community.",
    person: "Click inside a community to add a person.",
    connect: "Click two people, or two communities.",
  };

  PLCI.CanvasTools = class {
    #first = null; // {kind, name} of the first end, while connecting

    constructor(editor) {
      this.editor = editor;
      this.words = PLCI.element("span", { role: "status" });
    }

    get tool() {
      return this.editor.state.tool;
    }

    start() {
      const { editor } = this;
      this.weights = Object.fromEntries(
        ["contact", "travel"].map((kind) => [kind, PLCI.editorField(editor, kind, "weight", editor.fields[kind].weight.default)]),
      );
      const tool = this.tool ?? (editor.shown.communities.length ? "select" : "community");
      window.dash_clientside.set_props("network-tool", { value: tool });
      this.choose(tool);
    }

    choose(tool) {
      if (!this.weights) return;
      this.editor.state.tool = this.editor.root.dataset.tool = tool;
      document.getElementById("network-hint").replaceChildren(this.words, ...(tool === "connect" ? Object.values(this.weights) : []));
      this.cancel();
    }

    cancel() {
      this.#first = null;
      this.editor.select(null);
      this.#sayHint();
    }

    // A new drawing has lost the mark on the first end.
    drawn() {
      const { kind, name } = this.#first ?? {};
      if (kind) this.editor.view.pick(this.editor.view.cy.nodes(`.${kind}`).filter((node) => node.data("name") === name), null);
    }

    listen(cy) {
      let from;
      cy.on("grab", ".person", ({ target }) => (from = { ...target.position() }));
      cy.on("dragfree", ".person", ({ target }) => this.#dropped(target, from));
      cy.on("dragfree", ".community", () => this.editor.arrangement.pin());
    }

    tapped(target, point) {
      const area = this.#areaAt(point);
      if (this.tool === "select") this.#select(target);
      else if (this.tool === "connect") this.#connect(target?.isNode() ? target : area);
      else if (this.tool === "person") this.#addPerson(area, point);
      else if (area) this.#say("A community cannot lie inside another. Click an empty spot.");
      else if (this.editor.shown.structure.opened !== null) this.#say("Go back to all communities to add one.");
      else this.#add("community", {}, point);
    }

    async #select(target) {
      const { editor } = this;
      const chosen = target && { kind: target.data("kind"), key: editor.keyOf(target) };
      if (target?.hasClass("overview")) await editor.open(target.data("name"));
      editor.select(chosen);
    }

    #addPerson(area, point) {
      if (area) this.#add("person", { community: area.data("name") }, point);
      else if (!this.editor.shown.communities.length) this.#add("person", {}, point);
      else this.#say("Everyone lives in a community. Click inside one of the circles.");
    }

    #add(kind, values, point) {
      this.#sayHint();
      this.editor.edit({ verb: "add", kind, values }, { point });
    }

    #connect(node) {
      const first = this.#first;
      const { kind, name } = node?.data() ?? {};
      this.cancel();
      if (!node || (first?.kind === kind && first.name === name)) return;
      if (first?.kind !== kind) {
        this.#first = { kind, name };
        this.drawn();
        return this.#say(`Now click the other ${kind}.`);
      }
      const edge = kind === "person" ? "contact" : "travel";
      const weight = this.weights[edge].control.value;
      this.editor.edit({ verb: "add", kind: edge, values: { source: first.name, target: name, weight } });
    }

    async #dropped(person, from) {
      const { editor } = this;
      const area = this.#areaAt(person.position());
      const stays = area?.data("at") === person.data("community");
      const wish = { verb: "change", kind: "person", keys: [editor.keyOf(person)], values: { community: area?.data("name") } };
      if (!stays && !(area && (await editor.edit(wish)))) person.position(from);
      if (!editor.isGone) editor.arrangement.pin();
    }

    #areaAt({ x, y }) {
      const holds = (area) => Math.hypot(area.position("x") - x, area.position("y") - y) <= area.data("radius");
      return this.editor.view.cy.nodes(".community").filter(holds)[0];
    }

    #sayHint() {
      const { overview, opened } = this.editor.shown.structure;
      this.#say(HINTS[this.tool === "select" && (overview || opened !== null) ? "selectInPart" : this.tool]);
    }

    #say(text) {
      this.words.textContent = text;
    }
  };
})();
