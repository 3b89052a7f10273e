// The files of the upload dialog. They stay here, so that another option can read them again.
(() => {
  const PLCI = (window.PLCI ||= {});
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const megabytes = (bytes) => `${PLCI.number(bytes / 1e6, 2)} MB`;

  const encoded = (file) =>
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(file.size ? reader.result.slice(reader.result.lastIndexOf(",") + 1) : "");
      reader.onerror = () => reject(new Error(`${file.name} cannot be opened. If it is a folder, drop the files in it.`));
      reader.readAsDataURL(file);
    });

  PLCI.Upload = class {
    #files = [];
    #roles = {};

    constructor(mostBytes) {
      this.mostBytes = mostBytes;
    }

    choose() {
      const onchange = () => this.add([...this.picker.files]);
      this.picker = PLCI.element("input", { type: "file", multiple: true, onchange });
      this.picker.click();
    }

    // A file with the name of an earlier one is its corrected version, and takes its place.
    async add(chosen) {
      if (!chosen.length) return;
      const refusals = [];
      for (const file of chosen) {
        try {
          const others = () => this.#files.filter(({ name }) => name !== file.name);
          this.#checkRoom(file, others());
          const data = await encoded(file);
          this.#files = [...others(), { name: file.name, size: file.size, data }];
        } catch (error) {
          refusals.push(error.message);
        }
      }
      setProps("generator-dialog", { opened: false });
      setProps("upload-dialog", { opened: true });
      this.#send(refusals);
    }

    remove(name) {
      this.#files = this.#files.filter((file) => file.name !== name);
      this.#roles = {}; // an archive's tables need not bear its name
      this.#send();
    }

    clear() {
      [this.#files, this.#roles] = [[], {}];
      this.#send();
    }

    // "" leaves the table's role to the reader.
    setRole(table, role) {
      if ((this.#roles[table] ?? "") === role) return;
      if (role) this.#roles[table] = role;
      else delete this.#roles[table];
      this.#send();
    }

    #checkRoom(file, others) {
      const total = others.reduce((sum, { size }) => sum + size, file.size);
      if (total <= this.mostBytes) return;
      const size = others.length ? `With ${file.name} the files come to` : `${file.name} is`;
      throw new Error(
        `${size} ${megabytes(total)}, and this server takes at most ${megabytes(this.mostBytes)}. ` +
          "A zip of it may be small enough.",
      );
    }

    #send(refusals = []) {
      setProps("upload", { data: { files: this.#files, roles: { ...this.#roles }, refusals } });
    }
  };

  // Files can be dropped anywhere on the page.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!PLCI.editor || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("is-dropping", type === "dragover");
      if (type === "drop") PLCI.editor.upload.add([...event.dataTransfer.files]);
    });
  }
})();
