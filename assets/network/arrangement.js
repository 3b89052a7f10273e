// Keeps the drawing still through edits. The server arranges every network afresh, so the first
// edit pins what is on show, and later drawings move only what no longer fits.
(() => {
  const PLCI = (window.PLCI ||= {});
  const GAP = 24;
  const MARGIN = 7;
  const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
  const PUSHING_ROUNDS = 60;

  const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
  const rounded = ({ x, y }) => ({ x: Math.round(10 * x) / 10, y: Math.round(10 * y) / 10 });
  const onSpiral = ({ x, y }, step, spacing) => ({
    x: x + spacing * Math.sqrt(step) * Math.cos(step * GOLDEN_ANGLE),
    y: y + spacing * Math.sqrt(step) * Math.sin(step * GOLDEN_ANGLE),
  });

  function freePlace(radius, discs) {
    const mean = (axis) => discs.reduce((sum, disc) => sum + disc[axis], 0) / (discs.length || 1);
    const middle = { x: mean("x"), y: mean("y") };
    // The middle of a ring is free, but the travel links run through it.
    const least = discs.length > 2 ? discs.reduce((sum, disc) => sum + distance(disc, middle), 0) / discs.length : 0;
    for (let step = 0; ; step++) {
      const place = onSpiral(middle, step, radius / 2);
      const isClear = (disc) => distance(disc, place) >= disc.radius + radius + 2 * GAP;
      if (distance(place, middle) >= least && discs.every(isClear)) return place;
    }
  }

  function pushApart(discs) {
    for (let round = 0, pushed = true; pushed && round < PUSHING_ROUNDS; round++) {
      pushed = false;
      discs.forEach((one, at) => {
        for (const other of discs.slice(0, at)) {
          const push = (one.radius + other.radius + GAP - distance(one, other)) / 2;
          if (push < 0.5) continue;
          const angle = Math.atan2(one.y - other.y, one.x - other.x);
          const [dx, dy] = [push * Math.cos(angle), push * Math.sin(angle)];
          Object.assign(one, { x: one.x + dx, y: one.y + dy });
          Object.assign(other, { x: other.x - dx, y: other.y - dy });
          pushed = true;
        }
      });
    }
  }

  // The `many` places in a disc that are farthest from those taken, and from each other.
  function emptiestPlaces(disc, taken, many) {
    const count = 4 * (taken.length + many) + 20;
    const spacing = (disc.radius - 2 * MARGIN) / Math.sqrt(count);
    const spots = Array.from({ length: count }, (_, step) => ({ ...onSpiral(disc, step, spacing), room: Infinity }));
    const take = (place) => spots.forEach((spot) => (spot.room = Math.min(spot.room, distance(spot, place))));
    taken.forEach(take);
    return Array.from({ length: many }, () => {
      const best = spots.reduce((one, other) => (other.room > one.room ? other : one));
      take(best);
      return best;
    });
  }

  function seat(disc, people, places) {
    const [taken, unseated] = [[], []];
    for (const person of people) {
      const place = disc.isNew ? person : places[`p${person.name}`];
      const away = place ? distance(place, disc.before) : Infinity;
      if (away > disc.radius + MARGIN) {
        unseated.push(person);
        continue;
      }
      const inward = Math.min(1, (disc.radius - MARGIN) / away);
      const [x, y] = ["x", "y"].map((axis) => disc[axis] + inward * (place[axis] - disc.before[axis]));
      taken.push((places[`p${person.name}`] = rounded({ x, y })));
    }
    if (!unseated.length) return;
    emptiestPlaces(disc, taken, unseated.length).forEach((place, at) => {
      places[`p${unseated[at].name}`] = rounded(place);
    });
  }

  // Give everything in `structure` a place in `places`, by the names that `NetworkView` uses.
  function settle(structure, places) {
    const discs = PLCI.rows(structure.communities).map(({ at, name, radius, x, y }) => {
      const known = places[`g${name}`];
      const isNew = !known || known.isWish;
      return { at, name, radius, isNew, before: isNew ? { x, y } : known, x: known?.x, y: known?.y };
    });
    const isPlaced = (disc) => disc.x !== undefined;
    for (const disc of discs) if (!isPlaced(disc)) Object.assign(disc, freePlace(disc.radius, discs.filter(isPlaced)));
    pushApart(discs);
    const members = new Map(discs.map(({ at }) => [at, []]));
    for (const person of PLCI.rows(structure.people)) members.get(person.community).push(person);
    for (const disc of discs) {
      seat(disc, members.get(disc.at), places);
      places[`g${disc.name}`] = rounded(disc);
    }
  }

  const keyOf = (kind, name) => (kind === "person" ? "p" : "g") + name;

  PLCI.Arrangement = class {
    constructor(view, project) {
      Object.assign(this, { view, project });
    }

    pin() {
      const { cy, kept } = this.view;
      cy.nodes().forEach((node) => {
        kept.moved[keyOf(node.data("kind"), node.data("name"))] = rounded(node.position());
      });
      Object.assign(kept, { isPinned: true, viewport: { zoom: cy.zoom(), pan: { ...cy.pan() } } });
      this.#save();
    }

    place(kind, name, point) {
      this.view.kept.moved[keyOf(kind, name)] = { ...point, isWish: true };
      this.#save();
    }

    rename(kind, before, after) {
      const { moved } = this.view.kept;
      moved[keyOf(kind, after)] = moved[keyOf(kind, before)];
      this.#save();
    }

    draw(structure) {
      const { view } = this;
      const part = structure.overview ? "overview" : structure.opened === null ? "all" : `g${structure.communities.name[0]}`;
      const name = `network.${this.project}.${part}`;
      const kept = PLCI.memory.get(`view.${name}`, {});
      if (kept.isPinned) {
        settle(structure, kept.moved);
        PLCI.memory.set(`view.${name}`, kept);
      }
      const showedAll = view.name === name && this.#showsAll();
      view.draw(structure, name);
      if (view.cy.nodes().empty()) view.cy.zoom(2);
      else if (showedAll && !this.#showsAll()) view.fit();
    }

    tidy() {
      PLCI.memory.set(`view.${this.view.name}`, { moved: {} });
      this.draw(this.view.structure);
    }

    // Let the Outbreak page, which knows the drawing as `name`, start from the same places.
    handOver(name) {
      const { isPinned, moved } = this.view.kept;
      if (isPinned) PLCI.memory.set(`view.${name}`, { moved });
    }

    #showsAll() {
      const { cy } = this.view;
      const [all, seen] = [cy.nodes().boundingBox({ includeLabels: false }), cy.extent()];
      return cy.nodes().empty() || (all.x1 >= seen.x1 && all.x2 <= seen.x2 && all.y1 >= seen.y1 && all.y2 <= seen.y2);
    }

    #save() {
      PLCI.memory.set(`view.${this.view.name}`, this.view.kept);
    }
  };
})();
