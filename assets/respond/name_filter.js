// For the fields that offer names: every word that is typed must occur, whatever its accents.
// It is a classic script, since Mantine looks the function up as soon as it draws a field.
(() => {
  const bare = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

  function withoutAccents({ options, search, limit }) {
    const words = bare(search).split(/[\s,]+/);
    return options.filter(({ label }) => words.every((word) => bare(label).includes(word))).slice(0, limit);
  }
  window.dashMantineFunctions = { ...window.dashMantineFunctions, withoutAccents };
})();
