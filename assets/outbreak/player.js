// The Outbreak page's state, and what the user can do with it. The server plans; everything it
// has sent stays here, so moving between played timestamps needs no request.
(() => {
  const PLCI = (window.PLCI ||= {});
  const PLAY_STEP_MS = 1100;
  const SETTINGS_LABEL = "Planning with the new settings";

  PLCI.Player = class {
    keys = [];
    known = {};
    overlays = {};
    course = null;
    preview = null;
    firstCases = [];
    opened = null;
    selected = null;
    at = 0;
    isPlaying = false;
    isGone = false;
    #scrubs = 0;
    connection = new PLCI.Connection();

    constructor(values, options) {
      this.options = options;
      this.form = new PLCI.SettingsForm(this, values);
      this.root = document.getElementById("outbreak");
      this.ready = this.#start();
    }

    get timestamps() {
      return this.keys.map((key) => this.known[key]);
    }

    get last() {
      return Math.max(this.keys.length - 1, 0);
    }

    get isPreviewing() {
      return this.preview?.at === this.at;
    }

    get plan() {
      return this.isPreviewing ? this.preview.plan : (this.known[this.keys[this.at]]?.plan ?? null);
    }

    get overlay() {
      return this.options.overlay ? this.overlays[this.keys[this.at]] : null;
    }

    async #start() {
      this.view = await PLCI.NetworkView.create(document.getElementById("outbreak-canvas"), {
        onTap: (element) => this.#tapped(element),
        onOpen: (community) => this.open(community),
      });
      this.painter = new PLCI.Painter(this.view);
      const kept = PLCI.memory.get("outbreak", {});
      const same = kept.scenario === PLCI.scenario();
      this.opened = same ? kept.opened : null;
      this.#send("open", "Making the first plan", {}, { undoable: false, at: same ? kept.at : Infinity });
    }

    // Resolves with whether the command was carried out. `at` is where to be afterwards, unless the
    // user has gone to another timestamp meanwhile.
    async #send(command, label, extra = {}, { undoable = true, at } = {}) {
      const scrubsBefore = this.#scrubs;
      if (command !== "configure") this.form.flush();
      await (command === "open" && !this.drawing ? null : this.ready);
      const needsSettings = ["restart", "next", "replan"].includes(command);
      const message = () => {
        if (this.isGone) return null;
        if (needsSettings && Object.keys(this.form.problems).length) throw new Error("Correct the marked setting first.");
        return { command, at: this.at, opened: this.opened, drawing: this.drawing, has: this.keys, ...extra };
      };
      try {
        return await this.connection.ask("outbreak", label, message, (answer) => {
          if (this.isGone) return false;
          if (command === "configure") this.form.mark({});
          this.#take(answer, undoable, this.#scrubs === scrubsBefore ? at : this.at);
          return true;
        });
      } catch (error) {
        this.#refused(error);
        return false;
      }
    }

    #refused(error) {
      if (this.isGone) return;
      const problems = error.problems ?? {};
      if (Object.keys(problems).length) this.form.mark(problems);
      else PLCI.notify(error.message, error.message.startsWith("Stopped") ? "info" : "error");
      this.isPlaying = false;
      if (this.drawing) this.show();
    }

    #take(answer, undoable, at = this.at) {
      PLCI.setScenario(answer.scenario, { undoable });
      if (answer.structure) {
        this.view.draw(answer.structure, answer.drawing);
        this.painter.forget();
      }
      const known = { ...this.known, ...answer.timestamps };
      this.known = Object.fromEntries(answer.keys.map((key) => [key, known[key]]));
      const { keys, course, drawing, draft, firstCases } = answer;
      Object.assign(this, { keys, course, drawing, firstCases, preview: draft });
      this.at = Math.min(at, this.last);
      this.drawn = this.show();
    }

    // Resolves when the network and the plots are drawn.
    async show({ isScrubbing = false } = {}) {
      if (!this.drawing || this.isGone) return;
      const { timestamps, at, plan, course } = this;
      this.painter.paint({ timestamps, at, plan, course, limitedOnly: this.options.limitedOnly });
      this.select(this.selected);
      PLCI.memory.set("outbreak", { scenario: PLCI.scenario(), at, opened: this.opened });
      if (this.options.overlay && plan && !this.overlay) this.#fetchOverlay();
      if (await PLCI.showPanels(this, isScrubbing)) this.root.dataset.shown = at;
    }

    #fetchOverlay() {
      let key;
      const message = () => {
        key = this.keys[this.at];
        return !this.isGone && this.plan && !this.overlay && { at: this.at };
      };
      const keep = (trace) => {
        this.overlays[key] = trace;
        this.show();
      };
      this.connection.ask("overlay", "Finding marginal's front", message, keep).catch((error) => {
        window.dash_clientside.set_props("overlay", { checked: (this.options.overlay = false) });
        this.#refused(error);
      });
    }

    select(id) {
      const element = id ? this.view.cy.$id(id) : null;
      const hadFocus = document.activeElement?.id === "hand-eta";
      this.selected = element?.nonempty() ? id : null;
      this.view.pick(element, this.selected && PLCI.detailsOf(this, element));
      if (hadFocus) document.getElementById("hand-eta")?.focus();
    }

    // Bring a row of a table into view on the network, opening its community if need be.
    async reveal(id) {
      const row = this.plan?.rows.find((one) => one.kind[0] + one.at === id);
      if (this.view.cy.$id(id).empty()) await this.open(row?.home ?? null);
      if (this.view.cy.$id(id).empty()) return PLCI.notify("That is not among what the drawing shows.");
      this.select(id);
      this.view.root.scrollIntoView({ block: "nearest", behavior: "smooth" });
    }

    #tapped(element) {
      const kind = element?.data("kind");
      if (kind === "community" && this.view.structure.overview) return this.open(element.data("at"));
      if (kind === "person" && this.options.picking && this.form.isChoosing) {
        return this.form.toggleFirstCase(element.data("name"));
      }
      this.select(element?.id());
    }

    open(community) {
      this.opened = community;
      return this.#send("open", "Drawing");
    }

    configure(values) {
      this.connection.stop(SETTINGS_LABEL);
      return this.#send("configure", SETTINGS_LABEL, { values });
    }

    draft(command, extra) {
      this.pause();
      return this.#send(command, "Forecasting", extra);
    }

    replan() {
      return this.#send("replan", "Planning again");
    }

    restart() {
      this.pause();
      return this.#send("restart", "Making the first plan", {}, { at: 0 });
    }

    scrubTo(at) {
      this.#scrubs += 1;
      this.isPlaying = false;
      this.at = Math.max(0, Math.min(at, this.last));
      return this.show({ isScrubbing: true });
    }

    // Resolves with whether it moved on.
    async next() {
      await this.ready;
      if (!this.course) return this.#send("open", "Making the first plan");
      if (this.at < this.last && !this.isPreviewing) {
        this.at += 1;
        await this.show();
        return true;
      }
      if (!this.plan || this.stepping) return this.stepping ?? false;
      const { at } = this;
      const options = { at: at + 1, undoable: this.isPreviewing };
      this.stepping = this.#send("next", `Planning after timestamp ${at + 1}`, { at }, options);
      return this.stepping.finally(() => (this.stepping = null));
    }

    async play(stepMs = PLAY_STEP_MS) {
      const run = (this.isPlaying = Symbol("run"));
      const pauseFrom = (start) => new Promise((done) => setTimeout(done, stepMs - (performance.now() - start)));
      const replays = stepMs && this.course?.over && this.at === this.last;
      if (replays) this.at = 0;
      else if (!stepMs && !this.isPreviewing) this.at = this.last;
      this.show();
      if (replays) await pauseFrom(performance.now());
      while (this.isPlaying === run && !this.isGone) {
        const start = performance.now();
        if (!(await this.next()) || !this.plan) break;
        await pauseFrom(start);
      }
      if (this.isPlaying === run) this.pause();
    }

    pause() {
      if (!this.isPlaying) return;
      this.isPlaying = false;
      this.show();
    }

    stop() {
      this.pause();
      this.connection.stop();
    }

    async savePicture(name) {
      const filename = `plci-${name}-timestamp-${this.at}`;
      if (name === "network") {
        const title = `Timestamp ${this.at}${this.plan ? `, and the limits for timestamp ${this.at + 1}` : ""}`;
        return PLCI.saveFile(`${filename}.png`, await PLCI.networkPicture(this, title));
      }
      const graph = document.querySelector(`#${name} .js-plotly-plot`);
      return window.Plotly.downloadImage(graph, { format: "png", width: 720, height: 450, scale: 2, filename });
    }
  };
})();
