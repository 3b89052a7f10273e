// The settings panel: which fields show, the balance slider, and inline errors.
(() => {
  const PLCI = (window.PLCI ||= {});
  const BALANCES = [[1, 5], [1, 3], [1, 2], [2, 3], [1, 1], [3, 2], [2, 1], [3, 1], [5, 1]];
  const MIDDLE = (BALANCES.length - 1) / 2;
  const PAUSE_MS = 350;

  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const setField = (field, props) => setProps({ form: "outbreak", field }, props);

  PLCI.SettingsForm = class {
    problems = {};
    #timer = null;

    constructor(page, values) {
      this.page = page;
      this.values = values;
      this.#adjust();
    }

    changed(values) {
      if (JSON.stringify(values) === JSON.stringify(this.values)) return;
      const startsChoosing = values.first_mode === "chosen" && this.values.first_mode !== "chosen";
      this.values = values;
      this.#adjust();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.flush(), PAUSE_MS);
      if (startsChoosing && !values.first_ids.length) setProps("picking", { checked: true });
    }

    // Send a change that is still waiting for the user to stop typing.
    flush() {
      if (this.#timer === null) return;
      clearTimeout(this.#timer);
      this.#timer = null;
      this.page.configure(this.values);
    }

    get isChoosing() {
      return this.values.first_mode === "chosen";
    }

    toggleFirstCase(id, others = this.values.first_ids) {
      setField("first_ids", { value: others.includes(id) ? others.filter((one) => one !== id) : [...others, id] });
      if (!this.isChoosing) setField("first_mode", { value: "chosen" });
    }

    newLuck() {
      setField("seed", { value: (Number(this.values.seed) || 0) + 1 });
    }

    balanceMoved(stop) {
      if (stop === this.#stop()) return;
      const [q1, q2] = BALANCES[stop + MIDDLE];
      setField("q1", { value: q1 });
      setField("q2", { value: q2 });
    }

    mark(problems) {
      for (const field of Object.keys({ ...this.problems, ...problems })) {
        if (field in this.values) setField(field, { error: problems[field] ?? null });
      }
      this.problems = problems;
      this.#adjust();
    }

    #stop() {
      const wanted = Math.log((Number(this.values.q1) || 1e-9) / (Number(this.values.q2) || 1e-9));
      const distances = BALANCES.map(([q1, q2]) => Math.abs(Math.log(q1 / q2) - wanted));
      return distances.indexOf(Math.min(...distances)) - MIDDLE;
    }

    #adjust() {
      const panel = document.querySelector("#outbreak .settings");
      const isWrong = (part) => Object.keys(this.problems).some((field) => part.querySelector(`[id*='"${field}"']`));
      for (const part of panel.querySelectorAll("[data-methods]")) {
        part.hidden = !part.dataset.methods.split(" ").includes(this.values.method) && !isWrong(part);
      }
      for (const part of panel.querySelectorAll("[data-mode]")) part.hidden = part.dataset.mode !== this.values.first_mode;
      const rare = panel.querySelector("details");
      if (isWrong(rare) || ["mxw", "mnw"].includes(this.values.method)) rare.open = true;
      // q1 and q2 arrive one after the other; the slider waits for both.
      clearTimeout(this.sliderTimer);
      this.sliderTimer = setTimeout(() => panel.isConnected && setProps("balance", { value: this.#stop() }), 150);
    }
  };
})();
