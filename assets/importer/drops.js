// Dropped files go to the open import dialog, to that of the button under them, or to the page's.
(() => {
  const importer = new URL("importer.mjs", document.currentScript.src);

  function onDrag(event) {
    if (!event.dataTransfer?.types.includes("Files") || event.target.closest?.("[data-most-bytes]")) return;
    const anywhere =
      document.querySelector(".importer")?.dataset.import ??
      document.querySelector("[data-page-import]")?.dataset.pageImport;
    const name = anywhere ?? event.target.closest?.("[data-import]")?.dataset.import;
    if (!name) return;
    event.preventDefault();
    document.body.classList.toggle("is-dropping", Boolean(anywhere) && event.type === "dragover");
    const files = [...event.dataTransfer.files];
    if (event.type === "drop") import(importer).then(({ add }) => add(name, files));
  }

  for (const type of ["dragover", "dragleave", "drop"]) document.addEventListener(type, onDrag);
})();
