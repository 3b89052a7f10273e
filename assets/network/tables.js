// The editor's tables. The server searches, sorts and pages them, so any size scrolls alike.
(() => {
  const PLCI = (window.PLCI ||= {});
  const byId = (id) => document.getElementById(id);
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);

  const KEYS = { person: ["id"], community: ["name"], contact: ["source", "target"], travel: ["source", "target"] };
  const EDITABLE = {
    person: ["id", "community", "risk"],
    community: ["name", "risk"],
    contact: ["source", "target", "weight", "max_limit"],
    travel: ["source", "target", "weight", "max_limit"],
  };
  const FIGURES = {
    person: { contacts: "Contacts" },
    community: { people: "People", contacts: "Contacts inside", density: "Density", travellers: "Travel" },
  };
  const numeric = {
    type: "rightAligned",
    valueFormatter: ({ value, data }) =>
      value?.toLocaleString("en", value < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 }) ??
      (data?.people ? "Varies" : ""),
  };

  PLCI.Tables = class {
    constructor(editor) {
      Object.assign(this, { editor, state: editor.state });
    }

    async start() {
      setProps("network-kind", { value: this.state.kind });
      setProps("network-search", { value: this.state.search });
      // The id is the same on every visit, so an earlier visit's grid may still answer to it.
      const live = () => {
        try {
          const grid = window.dash_ag_grid.getApi("network-table");
          return !grid.isDestroyed() && grid;
        } catch {
          return null;
        }
      };
      const grid = await PLCI.when(() => this.editor.isGone || live());
      if (this.editor.isGone) return;
      this.grid = grid;
      grid.addEventListener("cellEditRequest", (event) => this.#change(event));
      grid.addEventListener("selectionChanged", () => setProps("network-remove", { disabled: !grid.getSelectedRows().length }));
      grid.addEventListener("cellClicked", (event) => this.#reveal(event));
      grid.addEventListener("cellKeyDown", (event) => event.event.key === "Enter" && this.#reveal(event));
      this.#build();
    }

    show(changes) {
      const before = { ...this.state };
      Object.assign(this.state, changes);
      if (!this.grid) return;
      if (this.state.kind !== before.kind) this.#build();
      else if (this.state.search !== before.search) this.#load();
    }

    refresh() {
      if (!this.grid) return;
      this.grid.deselectAll();
      this.grid.refreshInfiniteCache();
      if (this.offered !== JSON.stringify(this.editor.shown.communities)) this.#showForm();
    }

    removeTicked() {
      const keys = this.grid.getSelectedRows().map((row) => this.#keyOf(row));
      this.editor.edit({ verb: "remove", kind: this.state.kind, keys });
    }

    #build() {
      this.grid.stopEditing();
      this.grid.setGridOption("datasource", undefined);
      this.grid.setGridOption("columnDefs", this.#columns());
      this.#load();
      this.#showForm();
    }

    #columns() {
      const { editor, state: { kind } } = this;
      const editable = EDITABLE[kind].map((field) => {
        const { label, help, kind: type } = editor.fields[kind][field];
        const choice = { cellEditor: "agSelectCellEditor", cellEditorParams: () => ({ values: editor.shown.communities }) };
        return {
          field,
          headerName: label,
          headerTooltip: help,
          editable: ({ data }) => Boolean(data),
          singleClickEdit: true,
          cellClassRules: { editable: () => true },
          minWidth: Math.max(84, 30 + 6.5 * label.length),
          ...(type === "number" ? numeric : {}),
          ...(PLCI.namesCommunity(kind, field) ? choice : {}),
        };
      });
      const figures = Object.entries(FIGURES[kind] ?? {}).map(([field, headerName]) => ({ field, headerName, ...numeric }));
      const protection = { field: "protected", headerName: "Protected", editable: true, cellDataType: "boolean", maxWidth: 110 };
      const show = { field: "show", headerName: "Drawing", valueGetter: ({ data }) => data && "Show", cellClass: "show", sortable: false, maxWidth: 84 };
      const columns = [...editable, ...figures, ...(EDITABLE[kind].includes("max_limit") ? [protection] : []), show];
      // Ids of their own keep one table's sorting from passing to the next.
      return columns.map((column) => ({ cellDataType: false, ...column, colId: `${kind}.${column.field}` }));
    }

    #load() {
      const { kind, search } = this.state;
      const getRows = async ({ startRow, sortModel: [order], successCallback, failCallback }) => {
        const scenario = PLCI.scenario();
        const sort = { sort: order?.colId.split(".")[1], descending: order?.sort === "desc" };
        try {
          const { rows, count, total } = await PLCI.ask("network-rows", { scenario, kind, search, start: startRow, ...sort });
          if (this.editor.isGone) return;
          if (scenario !== PLCI.scenario()) return getRows({ startRow, sortModel: [order], successCallback, failCallback });
          successCallback(PLCI.rows(rows), count);
          if (kind === this.state.kind && search === this.state.search) this.#showCount(count, total);
        } catch (error) {
          failCallback();
          PLCI.notify(error.message, "error");
        }
      };
      this.grid.setGridOption("datasource", { getRows });
    }

    #showCount(count, total) {
      const found = count < total ? `${PLCI.number(count)} of ` : "";
      byId("network-rows").textContent = `${found}${PLCI.counted(total, "row")}. ${count ? "Click a cell to change it." : ""}`;
    }

    // `last` holds the entry before, whose community and weights are likely to be wanted again.
    #showForm(last = {}) {
      const { editor, state: { kind } } = this;
      const { communities } = editor.shown;
      const values = Object.fromEntries(Object.values(editor.fields[kind]).map((field) => [field.name, last[field.name] ?? field.default]));
      for (const name of KEYS[kind]) values[name] = "";
      if (kind === "travel") values.target = communities[1];
      const placeholders = { id: "Next free number", name: "Automatic", community: "Automatic", source: "Id", target: "Id" };
      const onDone = (entered) => {
        if (kind !== this.state.kind) return;
        this.#showForm(entered);
        byId("network-add").querySelector("input, select").focus();
        if (!this.#isAllInView()) PLCI.notify(`Added the ${PLCI.PARTS[kind]} ${this.#nameOfNew(entered)}.`);
      };
      this.offered = JSON.stringify(communities);
      byId("network-add").replaceChildren(PLCI.editorForm(editor, { kind, values, placeholders: kind === "travel" ? {} : placeholders, onDone }));
    }

    #isAllInView() {
      return !this.state.search && this.grid.getDisplayedRowCount() < 10;
    }

    #nameOfNew({ source, target }) {
      return this.editor.shown.newest[this.state.kind]?.[0] ?? `${source}–${target}`;
    }

    #keyOf(row, kind = this.state.kind) {
      return KEYS[kind].map((name) => row[name]);
    }

    #change({ data, colDef: { colId }, newValue, oldValue }) {
      const [kind, field] = colId.split(".");
      if (!data || String(newValue ?? "") === String(oldValue ?? "")) return;
      const values = field === "protected" ? { max_limit: newValue ? 0 : 1 } : { [field]: newValue ?? "" };
      this.editor.edit({ verb: "change", kind, keys: [this.#keyOf(data, kind)], values });
    }

    #reveal({ data, colDef }) {
      if (data && colDef.field === "show") this.editor.reveal({ kind: this.state.kind, key: this.#keyOf(data) }, data.home);
    }
  };
})();
