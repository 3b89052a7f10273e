// The key to the network's marks, on the page and in its saved picture.
(() => {
  const PLCI = (window.PLCI ||= {});
  const ETA_LABEL = "Limit (η)";
  const ETA_COLOURS = ["--eta-low", "--eta-middle", "--eta-high"];

  function entries({ view, painter }) {
    const { overview, people, contacts, links } = view.structure;
    const anyHidden = [...painter.people.values()].some(({ state }) => state === "hidden");
    const marks = overview
      ? [["●", "--infected", "Darker: more infected"], ["○", "--exposed", "Has exposed people"]]
      : [
          ...Object.entries(PLCI.STATES)
            .filter(([state]) => state !== "hidden" || anyHidden)
            .map(([state, { glyph, label }]) => [glyph, `--${state}`, label]),
          ["→", "--infected", "Infected by"],
          ...(links.at.length ? [["⇢", "--infected", "on a trip"]] : []),
        ];
    if (people.risk.some((risk) => risk > 1)) marks.push(["○", "--risk", "High risk"]);
    if (contacts.ceiling.includes(0) || links.ceiling.includes(0)) marks.push(["┅", "--risk", "Protected"]);
    return marks;
  }

  PLCI.showLegend = (page) => {
    const { element } = PLCI;
    const marks = entries(page);
    const legend = document.getElementById("legend");
    if (legend.dataset.shown === String(marks)) return;
    legend.dataset.shown = String(marks);
    legend.replaceChildren(
      ...marks.map(([glyph, colour, label]) =>
        element("span", {}, element("span", { className: "glyph", style: `color: var(${colour})`, "data-glyph": glyph, "aria-hidden": "true" }), label),
      ),
    );
    document
      .getElementById("eta-legend")
      .replaceChildren(`${ETA_LABEL}: slight`, element("span", { className: "eta-scale" }), "blocked");
  };

  // The whole network with a title and the legend, as the address of a PNG.
  PLCI.networkPicture = async (page, title) => {
    const width = 2000;
    const [margin, line] = [40, 64];
    const drawing = new Image();
    drawing.src = page.view.cy.png({ full: true, maxWidth: width - 2 * margin, maxHeight: 1400 });
    await drawing.decode();
    const canvas = PLCI.element("canvas", { width, height: drawing.height + 4 * line + margin });
    const pen = canvas.getContext("2d");
    pen.fillStyle = PLCI.cssValue("--surface");
    pen.fillRect(0, 0, width, canvas.height);
    pen.drawImage(drawing, (width - drawing.width) / 2, 1.5 * line);

    let [x, y] = [margin, line];
    const write = (text, colour = "--text", gap = 36) => {
      pen.fillStyle = PLCI.cssValue(colour);
      pen.fillText(text, x, y, width - x - margin);
      x += pen.measureText(text).width + gap;
    };
    pen.font = "600 34px Inter, system-ui, sans-serif";
    write(title);
    pen.font = "26px Inter, system-ui, sans-serif";
    [x, y] = [margin, canvas.height - line - margin];
    for (const [glyph, colour, label] of entries(page)) {
      write(glyph, colour, 8);
      write(label);
    }
    [x, y] = [margin, canvas.height - margin];
    write(`${ETA_LABEL}: slight`, "--text", 12);
    const scale = pen.createLinearGradient(x, 0, x + 240, 0);
    ETA_COLOURS.forEach((colour, stop) => scale.addColorStop(stop / 2, PLCI.cssValue(colour)));
    pen.fillStyle = scale;
    pen.fillRect(x, y - 18, 240, 18);
    x += 252;
    write("blocked");
    return canvas.toDataURL("image/png");
  };
})();
