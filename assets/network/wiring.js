// Connects the Network page's buttons, keys and Dash components to its editor, `PLCI.editor`.
(() => {
  const PLCI = (window.PLCI ||= {});
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);

  const actions = {
    async startNetwork(editor, { example }) {
      await editor.settled();
      await PLCI.ask("network-start", { example }).then(
        ({ scenario }) => PLCI.goTo("/network", scenario),
        (error) => PLCI.notify(error.message, "error"),
      );
    },
    showGenerator: () => setProps("generator-dialog", { opened: true }),
    chooseFiles: (editor) => editor.upload.choose(),
    removeFile: (editor, { name }) => editor.upload.remove(name),
    cancelUpload: () => setProps("upload-dialog", { opened: false }),
    saveTemplate: (_, { name }) => PLCI.download("network-template", { name }),
    saveNetwork: (editor, { format }) =>
      editor.settled().then(() => PLCI.download("network-file", { scenario: PLCI.scenario(), format })),
    tidyNetwork: (editor) => editor.shown && (editor.arrangement.tidy(), editor.tools.cancel()),
    removeRows: (editor) => editor.tables.removeTicked(),
    toOutbreak: (editor) => editor.settled().then(() => PLCI.goTo("/")),
  };
  for (const [name, action] of Object.entries(actions)) {
    (PLCI.actions ||= {})[name] = (data) => PLCI.editor && action(PLCI.editor, data);
  }

  const keys = {
    f: (editor) => editor.view.fit(),
    Delete: (editor) => editor.removeSelected(),
    Escape: (editor) => editor.tools.cancel(),
  };
  document.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || !PLCI.editor?.shown || event.ctrlKey || event.metaKey || event.altKey) return;
    const isElsewhere = PLCI.isTyping(event) || event.target.closest?.(".grid, select");
    if (!isElsewhere || event.key === "Escape") action(PLCI.editor);
  });

  document.addEventListener("plci:leave", () => {
    PLCI.editor?.leave();
    PLCI.editor = null;
  });

  const freshPage = () => document.querySelector("#network:not([data-state]) #network-canvas");

  (window.dash_clientside ||= {}).network = {
    opened(setup) {
      PLCI.when(freshPage).then(() => (PLCI.editor ??= new PLCI.Editor(setup)));
      return window.dash_clientside.no_update;
    },
    toolChosen: (tool) => void PLCI.editor?.tools.choose(tool),
    tableChosen: (kind) => void PLCI.editor?.tables.show({ kind }),
    searched: (search) => void PLCI.editor?.tables.show({ search: search ?? "" }),
    uploadToggled: (opened) => void (opened || PLCI.editor?.upload.clear()),
    roleChosen() {
      const { inputs_list, triggered } = window.dash_clientside.callback_context;
      const chosen = ({ id }) => triggered.some(({ prop_id }) => prop_id === `${JSON.stringify(id)}.value`);
      for (const { id, value } of inputs_list[0].filter(chosen)) PLCI.editor?.upload.setRole(id["upload-role"], value ?? "");
    },
  };
})();
