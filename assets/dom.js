// Small helpers for the page's scripts. Text always enters the page as text, never as markup.
(() => {
  const PLCI = (window.PLCI ||= {});

  // element("button", {className: "chip", onclick, "aria-label": "…"}, "text", child, …)
  PLCI.element = (tag, properties = {}, ...children) => {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(properties)) {
      if (name.includes("-")) made.setAttribute(name, value);
      else made[name] = value;
    }
    made.append(...children.flat().filter((child) => child || child === 0));
    return made;
  };

  // Resolves with the first truthy result of `find`, which is tried once a frame.
  PLCI.when = (find) =>
    new Promise((resolve) => {
      const look = () => {
        const found = find();
        if (found) resolve(found);
        else requestAnimationFrame(look);
      };
      look();
    });

  // {a: [1, 2], b: [3, 4]} → [{a: 1, b: 3}, {a: 2, b: 4}]
  PLCI.rows = (columns) => {
    const names = Object.keys(columns);
    return columns[names[0]].map((_, row) =>
      Object.fromEntries(names.map((name) => [name, columns[name][row]])),
    );
  };

  PLCI.number = (value, decimals = 0) =>
    value.toLocaleString("en", { maximumFractionDigits: Math.abs(value) >= 1000 ? 0 : decimals });
  PLCI.percent = (share) => `${PLCI.number(100 * share, share < 0.1 ? 1 : 0)}%`;
  PLCI.counted = (count, one, many = `${one}s`) => `${PLCI.number(count, 1)} ${count === 1 ? one : many}`;

  PLCI.cssValue = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
})();
