// The Outbreak page's requests: one at a time and in order, with progress and Stop for slow ones.
(() => {
  const PLCI = (window.PLCI ||= {});
  const SLOW_MS = 700;
  const POLL_MS = 400;

  PLCI.Connection = class {
    #queue = Promise.resolve();
    #running = null;

    // `message` is a function, because a request must build on the answer to the one before.
    // Resolves with what `onAnswer` returns.
    ask(route, label, message, onAnswer) {
      const turn = this.#queue.then(async () => {
        const asked = message();
        return asked && onAnswer(await this.#watched(route, label, asked));
      });
      this.#queue = turn.catch(() => {});
      return turn;
    }

    // With a label, only such an operation is stopped.
    stop(label = this.#running?.label) {
      const running = this.#running;
      if (running?.slow && running.label === label) {
        PLCI.ask("stop", { operation: running.operation }).catch(() => {});
      }
    }

    async #watched(route, label, message) {
      const [page, box, text, bar] = ["outbreak", "working", "working-text", "working-share"].map((id) =>
        document.getElementById(id),
      );
      const running = (this.#running = { label, operation: Math.random().toString(36).slice(2) });
      const watch = async () => {
        if (this.#running !== running) return;
        running.slow = true;
        text.textContent = `${label}…`;
        box.hidden = false;
        const { share } = await PLCI.ask("progress", { operation: running.operation }).catch(() => ({}));
        if (share != null && this.#running === running) bar.value = share;
        setTimeout(watch, POLL_MS);
      };
      bar.removeAttribute("value");
      page.dataset.busy = "";
      setTimeout(watch, SLOW_MS);
      try {
        return await PLCI.ask(route, { ...message, scenario: PLCI.scenario(), operation: running.operation });
      } finally {
        this.#running = null;
        box.hidden = true;
        delete page.dataset.busy;
      }
    }
  };
})();
