// Draws the graph and the pieces. It knows nothing of the rules.
function makeBoard(svg, graph, onPick) {
  const RADIUS = 19;
  const letters = graph.labels.map((label) => [...label]);
  const inside = letters.every((label) => label.length <= 3);
  // A phone's board is square, and a long graph is largest along its diagonal.
  const extent = (axis) => Math.max(...graph.points.map((p) => p[axis])) - Math.min(...graph.points.map((p) => p[axis]));
  const tilt = svg.clientWidth < 1.15 * svg.clientHeight && extent(0) > 2.5 * extent(1) ? Math.PI / 4 : 0;
  const tilted = ([x, y]) => [x * Math.cos(tilt) - y * Math.sin(tilt), x * Math.sin(tilt) + y * Math.cos(tilt)];
  const points = graph.points.map(tilted);
  const routes = graph.routes?.map((route) => route.map(tilted));
  svg.classList.toggle("short-labels", letters.every((label) => label.length <= 2));
  const arcs = new Set(graph.edges.map(String));
  const middle = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

  function add(parent, name, attributes = {}, text = "") {
    const element = parent.appendChild(document.createElementNS(svg.namespaceURI, name));
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    element.textContent = text;
    return element;
  }

  const toward = ([x, y], angle, distance) => [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
  const bearing = ([x, y], [toX, toY]) => Math.atan2(toY - y, toX - x);
  const gap = graph.directed ? RADIUS + 11 : RADIUS;

  function loopPath(point) {
    const out = bearing(middle, point);
    const [start, end] = [toward(point, out - 0.5, RADIUS), toward(point, out + 0.5, gap)];
    return `M${start} C${toward(point, out - 0.7, 72)} ${toward(point, out + 0.6, 76)} ${end}`;
  }

  // Directions from a vertex for its label and for the two pieces, as far as can be from its edges and each other.
  function freeDirections(v) {
    const taken = graph.edges.flatMap(([tail, head], i) => {
      if (tail !== v && head !== v) return [];
      if (tail !== head) return [bearing(points[v], points[tail + head - v])];
      return [routes ? bearing(points[v], routes[i][routes[i].length >> 1]) : bearing(middle, points[v])];
    });
    function claim(angles) {
      const room = (angle) => Math.min(1, ...taken.map((other) => 1 - Math.cos(angle - other)));
      taken.push(angles.reduce((best, angle) => (room(angle) > room(best) + 0.01 ? angle : best)));
      return taken.at(-1);
    }
    const turns = (count, first) => Array.from({ length: count }, (_, i) => first + (2 * Math.PI * i) / count);
    return { label: inside ? 0 : claim(turns(8, Math.PI / 2)), thief: claim(turns(24, -2.3)), cop: claim(turns(24, -0.8)) };
  }

  function labelPlace(angle) {
    const [x, y] = toward([0, 0], angle, RADIUS + 11);
    const anchor = Math.abs(x) < 1 ? "middle" : x > 0 ? "start" : "end";
    return { class: "beside", x, y: y + 5 + 7 * Math.sin(angle), "text-anchor": anchor };
  }

  // The route is made for vertices of another size, so its ends are moved to these rims.
  function routePath(from, to, route) {
    const isOutside = (point, centre, radius) => Math.hypot(point[0] - centre[0], point[1] - centre[1]) > radius + 3;
    const free = route.slice(
      route.findIndex((point) => isOutside(point, from, RADIUS)),
      route.findLastIndex((point) => isOutside(point, to, gap)) + 1,
    );
    const [first, last] = [free[0] ?? to, free.at(-1) ?? from];
    return `M${[toward(from, bearing(from, first), RADIUS), ...free, toward(to, bearing(to, last), gap)].join(" ")}`;
  }

  function edgePath(tail, head, route) {
    const [from, to] = [points[tail], points[head]];
    if (route) return routePath(from, to, route);
    if (tail === head) return loopPath(from);
    const control = (bend) => toward([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], bearing(from, to) - Math.PI / 2, bend);
    // An edge behind another vertex would look like two edges, so it takes the least bend that clears them all.
    function clearance(bend) {
      const via = control(bend);
      const at = (t, axis) => (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * via[axis] + t ** 2 * to[axis];
      const samples = Array.from({ length: 19 }, (_, i) => (i + 1) / 20);
      const others = points.filter((_, v) => v !== tail && v !== head);
      return Math.min(RADIUS + 14, ...others.flatMap(([x, y]) => samples.map((t) => Math.hypot(at(t, 0) - x, at(t, 1) - y))));
    }
    const paired = graph.directed && arcs.has(`${head},${tail}`);
    const bends = paired ? [20, 45, 70, 100] : [0, 25, -25, 50, -50, 75, -75, 105, -105];
    const via = control(bends.reduce((best, bend) => (clearance(bend) > clearance(best) + 1 ? bend : best)));
    return `M${toward(from, bearing(from, via), RADIUS)} Q${via} ${toward(to, bearing(to, via), gap)}`;
  }

  for (const id of ["arrow", "arrow-open"]) {
    const size = { markerUnits: "userSpaceOnUse", markerWidth: 13, markerHeight: 12, refX: 2, refY: 6 };
    add(add(svg, "marker", { id, orient: "auto", ...size }), "path", { d: "M0 0 13 6 0 12Z" });
  }
  const edges = graph.edges.map((edge, i) => add(svg, "path", { class: "edge", d: edgePath(...edge, routes?.[i]) }));
  const directions = points.map((_, v) => freeDirections(v));
  const vertices = points.map((point, v) => {
    const group = add(svg, "g", { class: "vertex", transform: `translate(${point})`, role: "button" });
    const short = letters[v].length > 14 ? `${letters[v].slice(0, 13).join("")}…` : graph.labels[v];
    add(group, "title", {}, graph.labels[v]);
    add(group, "circle", { class: "halo", r: RADIUS + 8 });
    add(group, "circle", { class: "disc", r: RADIUS });
    add(group, "text", inside ? { y: 5.5, "text-anchor": "middle" } : labelPlace(directions[v].label), short);
    const [x, y] = toward([-13, -13], directions[v].cop, RADIUS + 8);
    add(group, "use", { href: "#cop", width: 26, height: 26, x, y });
    group.addEventListener("click", () => onPick(v));
    group.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onPick(v);
    });
    return group;
  });

  // A small graph is not blown up to fill the page.
  const box = svg.getBBox();
  const [width, height] = [Math.max(box.width + 44, 400), Math.max(box.height + 44, 340)];
  svg.setAttribute("viewBox", [box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width, height]);
  const runner = add(svg, "g", { class: "runner" });
  add(runner, "use", { href: "#thief", width: 30, height: 30, x: -15, y: -15 });

  // `actions` maps each vertex that can be picked to the words for it.
  return function show({ thief, cops, actions, hinted, walking }) {
    vertices.forEach((group, v) => {
      const states = { held: cops.includes(v), robbed: v === thief, legal: actions.has(v), hinted: v === hinted };
      for (const [name, on] of Object.entries(states)) group.classList.toggle(name, on);
      const occupants = (states.robbed ? ", thief" : "") + (states.held ? ", cop" : "");
      group.setAttribute("aria-label", actions.get(v) ?? graph.labels[v] + occupants);
      group.setAttribute("aria-disabled", !states.legal);
      group.setAttribute("tabindex", states.legal ? 0 : -1);
    });
    graph.edges.forEach(([tail, head], i) => {
      const leads = (from, to) => from === thief && actions.has(to);
      const open = walking && (leads(tail, head) || (!graph.directed && leads(head, tail)));
      edges[i].classList.toggle("open", open);
      if (graph.directed) edges[i].setAttribute("marker-end", open ? "url(#arrow-open)" : "url(#arrow)");
    });
    runner.style.display = thief < 0 ? "none" : "";
    if (thief < 0) return;
    const [x, y] = toward(points[thief], directions[thief].thief, RADIUS + 9);
    runner.style.transform = `translate(${x}px, ${y}px)`;
  };
}
