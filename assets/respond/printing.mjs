// Prints a document from layouts/respond/letters_dialog.py, without leaving the page.
import { byId, setProps } from "../shell/dash.mjs";

export function print(page) {
  if (!page) return;
  setProps("respond-to-print", { data: null });
  byId("respond-printed")?.remove();
  const src = URL.createObjectURL(new Blob([page], { type: "text/html" }));
  const frame = Object.assign(document.createElement("iframe"), { id: "respond-printed", title: "To print", src });
  frame.onload = () => {
    URL.revokeObjectURL(src);
    frame.contentWindow.print();
  };
  byId("respond").append(frame);
}
