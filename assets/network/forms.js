// The editor's small forms, made from the fields in plci_core/network/editing_fields.py.
(() => {
  const PLCI = (window.PLCI ||= {});
  const element = (...parts) => PLCI.element(...parts);

  PLCI.PARTS = { person: "person", community: "community", contact: "contact", travel: "travel link" };
  PLCI.namesCommunity = (kind, name) => name === "community" || (kind === "travel" && ["source", "target"].includes(name));

  function control(editor, kind, setting, value, placeholder = "") {
    const { name, minimum, maximum } = setting;
    const { communities } = editor.shown;
    if (PLCI.namesCommunity(kind, name) && communities.length) {
      const options = communities.map((one) => element("option", { value: one, defaultSelected: one === value }, one));
      return element("select", { name }, options);
    }
    const number = setting.kind === "number" && { type: "number", step: "any", min: minimum, max: maximum ?? "" };
    return element("input", { name, defaultValue: value ?? "", placeholder, autocomplete: "off", ...number });
  }

  PLCI.editorField = (editor, kind, name, value, placeholder) => {
    const setting = editor.fields[kind][name];
    const words = element("span", {}, setting.label);
    return element("label", { className: "entry", title: setting.help }, words, control(editor, kind, setting, value, placeholder));
  };

  // "Protected" is a largest limit of 0, in plain words.
  function protection(form) {
    const limit = form.elements.max_limit;
    const box = element("input", { type: "checkbox", defaultChecked: limit.value === "0" });
    box.onchange = () => (limit.value = box.checked ? 0 : 1);
    limit.oninput = () => (box.checked = limit.valueAsNumber === 0);
    return element("label", { className: "tick", title: "No plan may limit it" }, box, "Protected");
  }

  // A form that adds a part, or with a `key` changes one. `values` has a value for each field to show.
  PLCI.editorForm = (editor, { kind, key, values, placeholders = {}, buttons = [], onDone }) => {
    const fields = Object.entries(values).map(([name, value]) => PLCI.editorField(editor, kind, name, value, placeholders[name]));
    const problem = element("p", { className: "problem", role: "alert" });
    const submit = element("button", { className: "plain-button primary" }, key ? "Save" : `Add ${PLCI.PARTS[kind]}`);
    const form = element("form", { className: "editor-form", noValidate: true }, fields);
    if ("max_limit" in values) form.append(protection(form));
    form.append(element("div", { className: "tools" }, submit, buttons), problem);
    form.onsubmit = async (event) => {
      event.preventDefault();
      const entered = [...new FormData(form)].filter(([name, value]) => !key || value !== String(values[name] ?? ""));
      if (!entered.length) return editor.select(null);
      const wish = { verb: key ? "change" : "add", kind, keys: key && [key], values: Object.fromEntries(entered) };
      problem.textContent = "";
      submit.disabled = true;
      const onRefusal = ({ message }) => (form.isConnected ? (problem.textContent = message) : PLCI.notify(message, "error"));
      const isDone = await editor.edit(wish, { onRefusal });
      submit.disabled = false;
      if (isDone) onDone?.(wish.values);
    };
    return form;
  };

  const DETAILS = {
    person: (editor, { name, community, risk, degree }) => ({
      title: `Person ${name}`,
      fact: PLCI.counted(degree, "contact"),
      values: { id: name, community: editor.shown.communities[community], risk },
    }),
    community: (editor, { at, name, size }) => ({
      title: name,
      fact: PLCI.counted(size, "person", "people"),
      values: { name, risk: editor.shown.risks[at] },
      placeholders: { risk: size ? "Varies" : "Nobody yet" },
    }),
    contact: (_, { weight, ceiling }, ends) => ({ title: `Contact ${ends.join("–")}`, values: { weight, max_limit: ceiling } }),
    travel: (_, { weight, ceiling }, ends) => ({ title: `Travel ${ends.join("–")}`, values: { weight, max_limit: ceiling } }),
  };

  // What a click on the drawing shows.
  PLCI.editorDetails = (editor, drawn) => {
    const [kind, key] = [drawn.data("kind"), editor.keyOf(drawn)];
    const { title, fact, ...contents } = DETAILS[kind](editor, drawn.data(), key);
    const close = element(
      "button",
      { className: "plain-button bare", "aria-label": "Close the details", onclick: () => editor.select(null) },
      element("span", { className: "icon icon-close" }),
    );
    const remove = element("button", { className: "plain-button", type: "button", onclick: () => editor.removeSelected() }, "Remove");
    return [
      element("header", {}, element("div", {}, element("strong", {}, title), fact && element("p", { className: "quiet" }, fact)), close),
      PLCI.editorForm(editor, { kind, key, ...contents, buttons: [remove], onDone: () => editor.select(null) }),
    ];
  };
})();
