// Paints a timestamp on the network, changing only what differs from the last one.
(() => {
  const PLCI = (window.PLCI ||= {});
  // More coloured lines than this hide the network, and each other.
  const COLOURED_LIMITS = 600;

  // What is known of each drawn person at a timestamp, by position.
  function peopleAt(timestamps, at) {
    const people = new Map();
    timestamps.slice(0, at + 1).forEach(({ infected, detected }, when) => {
      for (const { person, ...how } of PLCI.rows(infected)) people.set(person, { ...how, when, state: "hidden" });
      for (const person of detected) people.get(person).state = when === at ? "infected" : "removed";
    });
    for (const { person, chance } of timestamps[at] ? PLCI.rows(timestamps[at].exposed) : []) {
      people.set(person, { state: "exposed", ...people.get(person), chance });
    }
    return people;
  }

  PLCI.Painter = class {
    people = new Map();
    #limited = new Set();

    constructor(view) {
      this.view = view;
    }

    // After the view was drawn anew.
    forget() {
      this.people = new Map();
      this.#limited = new Set();
      this.muted = false;
    }

    paint({ timestamps, at, plan, course, limitedOnly }) {
      const { cy } = this.view;
      cy.batch(() => {
        this.#paintPeople(peopleAt(timestamps, at));
        this.#paintLimits(plan);
        this.#paintTransmissions(timestamps[at]);
        if (this.view.structure.overview) this.#paintCommunities(course, at);
        if (limitedOnly !== this.muted) cy.edges(".contact, .travel").toggleClass("muted", limitedOnly);
        this.muted = limitedOnly;
      });
    }

    #paintPeople(people) {
      const { cy } = this.view;
      for (const person of this.people.keys()) {
        if (!people.has(person)) cy.$id(`p${person}`).data("state", "susceptible");
      }
      for (const [person, { state }] of people) {
        if (this.people.get(person)?.state !== state) cy.$id(`p${person}`).data("state", state);
      }
      this.people = people;
    }

    #paintLimits(plan) {
      const { cy } = this.view;
      const limited = new Set();
      const remarks = [];
      for (const [kind, columns] of plan ? [["contact", plan.contacts], ["travel", plan.links]] : []) {
        const count = columns.at.length;
        const edges = PLCI.rows(columns).slice(0, COLOURED_LIMITS);
        if (edges.length < count) {
          remarks.push(`Coloured: the ${edges.length} of ${PLCI.number(count)} ${kind} limits that avert most.`);
        }
        // A crowded drawing leaves weak edges out, but never a limited one.
        this.view.addEdges(kind, edges, this.muted ? "lent muted" : "lent");
        for (const { at, eta } of edges) {
          const edge = cy.$id(kind[0] + at);
          if (edge.data("eta") !== eta) edge.data("eta", eta);
          limited.add(edge.id());
        }
      }
      const freed = cy.collection([...this.#limited].filter((id) => !limited.has(id)).map((id) => cy.$id(id)[0]));
      freed.data("eta", 0);
      freed.filter(".lent").difference(".picked").remove();
      this.#limited = limited;
      this.view.caption(remarks.join(" "));
    }

    #paintTransmissions(timestamp) {
      const { cy } = this.view;
      cy.edges(".transmission").remove();
      const drawn = (timestamp ? PLCI.rows(timestamp.infected) : []).filter(({ source }) => cy.$id(`p${source}`).nonempty());
      cy.add(
        drawn.map(({ person, source, byTravel }) => ({
          data: { id: `x${person}`, source: `p${source}`, target: `p${person}`, byTravel },
          classes: "transmission",
        })),
      );
    }

    // The square root lets the first few cases of a large community show.
    #paintCommunities(course, at) {
      for (const node of this.view.cy.nodes()) {
        const community = node.data("at");
        const share = Math.sqrt((course?.infected[at][community] ?? 0) / Math.max(node.data("size"), 1));
        node.data({ share, exposed: course?.exposed[at][community] > 0 });
      }
    }
  };
})();
