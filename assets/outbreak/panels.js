// Everything around the network that follows the timestamp: totals, banners, plots and tables.
(() => {
  const PLCI = (window.PLCI ||= {});
  const PAUSE_MS = 120;

  const byId = (id) => document.getElementById(id);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);

  function showBanner(id, text) {
    byId(id).hidden = !text;
    byId(`${id}-text`).textContent = text;
  }

  function draftWords(page) {
    const { plan } = page;
    const own = page.timestamps[page.at].plan;
    const shown = (value) => PLCI.number(value, 1);
    const budget = plan.budget === null ? "" : ` of ${shown(plan.budget)}`;
    const dropped = page.at < page.last ? " Adopting it drops the later timestamps." : "";
    return (
      `Preview: cost ${shown(plan.cost)}${budget} (was ${shown(own.cost)}); ` +
      `the exposed may infect ${shown(plan.expected)} more (was ${shown(own.expected)}).${dropped}`
    );
  }

  function showWords(page) {
    const { course, at, plan } = page;
    for (const name of ["infected", "exposed", "unlimited"]) {
      byId(`total-${name}`).textContent = course ? PLCI.number(sum(course[name][at])) : "–";
    }
    byId("total-cost").textContent = course ? PLCI.number(course.cost[at], course.cost[at] < 100 ? 1 : 0) : "–";
    byId("sentence").textContent = course?.sentences[at] ?? "Not started. Press Restart to make the first plan.";
    const invalid = Object.keys(page.form.problems).length > 0;
    const stale = invalid
      ? "A setting is marked as wrong. What you see was made before it was entered."
      : (course?.otherSettings[at] ?? "");
    showBanner("other-settings", stale);
    byId("other-settings").querySelector(".tools").hidden = invalid;
    byId("other-settings").querySelector("[data-action=replan]").hidden = !stale.startsWith("This plan");
    showBanner("draft", page.isPreviewing ? draftWords(page) : "");
    const listed = plan && plan.rows.length < plan.limits ? `; the ${plan.rows.length} that avert most are listed` : "";
    byId("limits-note").textContent = plan
      ? `For timestamp ${at + 1}: ${PLCI.counted(plan.limits, "limit")}, cost ${PLCI.number(plan.cost, 1)}${listed}`
      : "";
    byId("pareto-note").textContent = course && !plan ? "Nobody is exposed, so there is nothing to plan." : "";
  }

  function showTransport(page) {
    const { at, last, course } = page;
    const ended = Boolean(course?.over) && at === last;
    const control = (action) => byId("outbreak").querySelector(`.transport [data-action=${action}]`);
    control("back").disabled = at === 0;
    control("next").disabled = control("finish").disabled = ended;
    control("play").hidden = Boolean(page.isPlaying);
    control("pause").hidden = !page.isPlaying;
    if (!byId("timeline").firstChild) {
      const slider = PLCI.element("input", { type: "range", min: 0, id: "scrubber", "aria-label": "Timestamp" });
      slider.oninput = () => page.scrubTo(slider.valueAsNumber);
      byId("timeline").append(slider, PLCI.element("span", { id: "timestamp" }));
    }
    Object.assign(byId("scrubber"), { max: last, value: at, disabled: !last });
    byId("timestamp").textContent = `Timestamp ${at}`;
  }

  // Straight to Plotly: a round through Dash's store would double the time of a step.
  async function plot(id, figure, shapes = []) {
    const graph = await PLCI.when(() => !byId(id) || byId(id).querySelector(".js-plotly-plot:has(.main-svg)"));
    if (graph === true) return;
    const drawn = JSON.stringify([figure, shapes]);
    if (graph.drawn === drawn) return;
    graph.drawn = drawn;
    const { data, layout } = structuredClone(figure);
    await window.Plotly.react(graph, data, { ...layout, shapes, autosize: true });
  }

  function showPlots(page) {
    const blank = { data: [], layout: { xaxis: { visible: false }, yaxis: { visible: false }, plot_bgcolor: "rgba(0,0,0,0)" } };
    const pareto = page.plan?.pareto ?? blank;
    const now = { type: "line", x0: page.at, x1: page.at, y0: 0, y1: 1, yref: "paper", layer: "below" };
    const curves = ["infections", "cost"].map((name) => {
      const shapes = page.course ? [{ ...now, line: { color: "rgba(134,142,150,0.35)", width: 5 } }] : [];
      return plot(name, page.course?.curves[page.options.curves][name] ?? blank, shapes);
    });
    const overlay = page.overlay ? [page.overlay] : [];
    return Promise.all([plot("pareto", { ...pareto, data: [...overlay, ...pareto.data] }), ...curves]);
  }

  function showTables({ plan, course, at }) {
    if (!byId("limits")) return;
    setProps("limits", { rowData: plan?.rows ?? [] });
    const row = (name, community) => ({
      name,
      at: community,
      size: course.sizes[community],
      ...Object.fromEntries(["infected", "exposed", "unlimited"].map((table) => [table, course[table][at][community]])),
    });
    setProps("breakdown", { rowData: course?.communities.map(row) ?? [] });
  }

  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const paused = () => new Promise((done) => setTimeout(done, PAUSE_MS));
  let latest;

  // The network and the words are painted first. The tables wait for a pause, and while scrubbing
  // so do the plots, so that it does not pay for what nobody reads. Resolves with whether the plots
  // were drawn; they are not if another timestamp was asked for meanwhile.
  PLCI.showPanels = async (page, isScrubbing) => {
    const mine = (latest = Symbol("showing"));
    const isWanted = () => latest === mine && !page.isGone;
    showWords(page);
    showTransport(page);
    PLCI.showLegend(page);
    if (!document.hidden) await painted();
    if (isScrubbing) await paused();
    if (isWanted()) await showPlots(page);
    paused().then(() => isWanted() && showTables(page));
    return isWanted();
  };
})();
