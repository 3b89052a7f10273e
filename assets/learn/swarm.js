// Plays a recorded search round by round, with the working behind each round's pick.
(() => {
  const PLCI = (window.PLCI ||= {});
  const ROUND_MS = 450;
  // The swarm travels far in its first rounds, and only settles in the rest.
  const SLOW_ROUNDS = 15;
  const byId = (id) => document.getElementById(id);
  let flight, round, timer;

  function figureAt(glides) {
    const { figure, f1, cost, particles } = flight;
    const { shortlist, pick } = flight.rounds[round];
    const between = (first, end) => ({ x: f1.slice(first, end), y: cost.slice(first, end) });
    const these = (plans) => ({ x: plans.map((plan) => f1[plan]), y: plans.map((plan) => cost[plan]) });
    const now = round * particles;
    const points = [between(0, Math.max(now, 1)), between(now, now + particles), these(shortlist), these([pick])];
    return {
      data: figure.data.map((trace, at) => ({ ...trace, ...points[at] })),
      layout: { ...structuredClone(figure.layout), uirevision: f1[0], transition: { duration: glides ? ROUND_MS / 2 : 0 } },
    };
  }

  function explain() {
    const { element, percent, counted } = PLCI;
    const { shortlist, weights, rows } = flight.rounds[round];
    byId("vikor-shortlist").textContent =
      `Of the best that each of the ${flight.particles} plans has been, drop any that another beats on both counts. ` +
      `That leaves a shortlist of ${counted(shortlist.length, "plan")}.`;
    byId("vikor-weights").textContent =
      "An aim counts for more where the shortlist differs more on it (its entropy weight), times your q1 or q2. " +
      `Now protection counts ${percent(weights[0])}, and cost ${percent(weights[1])}.`;
    byId("vikor-rows").replaceChildren(
      ...rows.map(([name, ...cells]) =>
        element(
          "tr",
          { className: name === "The pick" ? "is-marked" : "" },
          element("th", { scope: "row" }, name),
          cells.map((cell) => element("td", {}, cell)),
        ),
      ),
    );
  }

  function show(wanted, glides = false) {
    if (!flight || !byId("flight-round")) return pause();
    round = Math.max(0, Math.min(wanted, flight.rounds.length - 1));
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    window.dash_clientside.set_props("flight-plot", { figure: figureAt(glides && !isCalm) });
    byId("flight-round").value = round;
    byId("flight-label").textContent = round ? `Round ${round} of ${flight.rounds.length - 1}` : "Random start";
    explain();
  }

  function pause() {
    clearTimeout(timer);
    byId("swarm")?.classList.remove("is-playing");
  }

  function play() {
    if (!flight) return;
    const last = flight.rounds.length - 1;
    const advance = () => {
      if (!byId("swarm")?.classList.contains("is-playing")) return;
      const isSlow = round < SLOW_ROUNDS;
      show(round + 1, isSlow);
      if (round === last) pause();
      else timer = setTimeout(advance, isSlow ? ROUND_MS : ROUND_MS / 3);
    };
    pause();
    byId("swarm").classList.add("is-playing");
    if (round === last) show(0);
    timer = setTimeout(advance, ROUND_MS / 2);
  }

  const stepTo = (wanted) => (pause(), show(wanted));
  Object.assign((PLCI.actions ||= {}), {
    flightPlay: () => (play(), document.querySelector("[data-action=flightPause]").focus()),
    flightPause: () => (pause(), document.querySelector("[data-action=flightPlay]").focus()),
    flightBack: () => stepTo(round - 1),
    flightNext: () => stepTo(round + 1),
  });

  ((window.dash_clientside ||= {}).learn ||= {}).showFlight = (searched) => {
    if (!searched || !byId("swarm")) return;
    const isFirst = !byId("flight-round");
    flight = searched;
    const slider = PLCI.element("input", {
      id: "flight-round",
      type: "range",
      max: flight.rounds.length - 1,
      "aria-label": "Round",
      oninput: () => stepTo(slider.valueAsNumber),
    });
    byId("flight-timeline").replaceChildren(slider, PLCI.element("strong", { id: "flight-label" }));
    stepTo(0);
    if (!isFirst) play();
  };
})();
