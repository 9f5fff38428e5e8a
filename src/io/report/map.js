/* exported showMap */

// The zoomable map. It is a canvas, and only legs in view are drawn, so that it stays quick.
function showMap(map) {
  const canvas = document.getElementById("map");
  const context = canvas.getContext("2d");
  const tip = document.getElementById("tip");
  const rows = [...document.querySelectorAll("#lengths tbody tr")];
  const view = {scale: 1, fitted: 1, left: 0, top: 0, width: 0, height: 0};
  const screenX = node => view.left + map.x[node] * view.scale;
  const screenY = node => view.top + map.y[node] * view.scale;
  const idOf = node => map.ids.length ? String(map.ids[node]) : String(node + 1);
  const inView = (x, y) => x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20;
  const terminals = new Set(map.terminals);
  let selected = -1;
  // The boxes of the text drawn so far, which later names keep clear of.
  let taken = [];
  let drawPending = false;

  function drawLegs(nodes, width) {
    context.lineWidth = width;
    context.beginPath();
    let fromX = screenX(nodes[0]), fromY = screenY(nodes[0]), joined = false, legs = 0;
    for (let stop = 1; stop < nodes.length; ++stop) {
      const x = screenX(nodes[stop]), y = screenY(nodes[stop]);
      if (Math.abs(x - fromX) + Math.abs(y - fromY) < 0.7 && stop + 1 < nodes.length) continue;
      const outside = Math.max(x, fromX) < 0 || Math.max(y, fromY) < 0 ||
          Math.min(x, fromX) > view.width || Math.min(y, fromY) > view.height;
      if (!outside) {
        if (!joined) context.moveTo(fromX, fromY);
        context.lineTo(x, y);
      }
      joined = !outside;
      // Browsers stroke many short paths far faster than one long one.
      if (joined && ++legs % 256 === 0) {
        context.stroke();
        context.beginPath();
        joined = false;
      }
      fromX = x;
      fromY = y;
    }
    context.stroke();
  }

  // On legs that have room for one, at intervals along the route.
  function drawArrows(nodes, size) {
    const interval = 130;
    let sinceLast = interval;
    for (let stop = 1; stop < nodes.length; ++stop) {
      const fromX = screenX(nodes[stop - 1]), fromY = screenY(nodes[stop - 1]);
      const across = screenX(nodes[stop]) - fromX, down = screenY(nodes[stop]) - fromY;
      const length = Math.hypot(across, down), x = fromX + across / 2, y = fromY + down / 2;
      sinceLast += length;
      if (sinceLast < interval || length < 3 * size || !inView(x, y)) continue;
      sinceLast = 0;
      const u = size * across / length, v = size * down / length;
      context.beginPath();
      context.moveTo(x + u, y + v);
      context.lineTo(x - u - 0.8 * v, y - v + 0.8 * u);
      context.lineTo(x - u + 0.8 * v, y - v - 0.8 * u);
      context.fill();
    }
  }

  function drawStops(nodes, radius) {
    for (const node of nodes) {
      const x = screenX(node), y = screenY(node);
      if (!inView(x, y) || terminals.has(node)) continue;
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }

  // Takes the box for a text, unless another has part of it.
  function claim(left, top, width, height) {
    const free = !taken.some(box => left < box[0] + box[2] && box[0] < left + width &&
                                    top < box[1] + box[3] && box[1] < top + height);
    if (free) taken.push([left, top, width, height]);
    return free;
  }

  function drawText(text, x, y) {
    context.save();
    Object.assign(context, {fillStyle: "#1b2430", strokeStyle: "#fff", lineWidth: 3});
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
    context.restore();
  }

  function drawLabel(node) {
    const id = idOf(node), text = id.length > 24 ? id.slice(0, 23) + "…" : id;
    const width = context.measureText(text).width, x = screenX(node), y = screenY(node);
    if (!inView(x, y)) return;
    const corners = [[x + 6, y - 6], [x - 6 - width, y - 6], [x + 6, y + 15], [x + 12, y + 4],
                     [x - 12 - width, y + 4], [x - 6 - width, y + 15]];
    const corner = corners.find(([left, base]) =>
      left >= 0 && base >= 10 && left + width <= view.width && claim(left, base - 10, width, 12));
    if (corner) drawText(text, ...corner);
  }

  // At the route's far end or, where that is out of view or covered, at another of its stops.
  function drawNumber(route) {
    const nodes = map.routes[route], far = nodes.indexOf(map.numbered[route]);
    const fits = node => !terminals.has(node) && screenX(node) > 9 && screenY(node) > 9 &&
        screenX(node) < view.width - 9 && screenY(node) < view.height - 9 &&
        claim(screenX(node) - 10, screenY(node) - 10, 20, 20);
    const node = nodes.slice(far).concat(nodes.slice(0, far)).find(fits);
    if (node === undefined) return false;
    context.save();
    Object.assign(context, {fillStyle: "#fff", strokeStyle: map.colours[route], lineWidth: 2.5,
                            font: "bold 11px system-ui, sans-serif", textAlign: "center"});
    context.beginPath();
    context.arc(screenX(node), screenY(node), 9, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    context.fillStyle = "#000";
    context.fillText(route + 1, screenX(node), screenY(node) + 4, 16);
    context.restore();
    return true;
  }

  function drawScale() {
    const most = Math.min(140, view.width / 4) / view.scale * map.step;
    const power = 10 ** Math.floor(Math.log10(most));
    const distance = Number((power * ([5, 2].find(size => size * power <= most) || 1))
        .toPrecision(1));
    const length = distance / map.step * view.scale, y = view.height - 4;
    const text = map.unit === "km" && distance < 1 ? `${Number((1000 * distance).toPrecision(1))} m`
                                                   : `${distance} ${map.unit}`;
    Object.assign(context, {strokeStyle: "#1b2430", lineWidth: 1.5});
    context.stroke(new Path2D(`M2,${y - 5}v5h${length}v-5`));
    drawText(text, length + 8, y);
    claim(0, y - 12, length + 8 + context.measureText(text).width, 16);
    canvas.dataset.scale = text;
  }

  function drawTerminals() {
    Object.assign(context, {globalAlpha: 1, fillStyle: "#fff", strokeStyle: "#000", lineWidth: 2});
    for (const node of terminals) {
      context.fillRect(screenX(node) - 6, screenY(node) - 6, 12, 12);
      context.strokeRect(screenX(node) - 6, screenY(node) - 6, 12, 12);
      if (terminals.size <= 500) claim(screenX(node) - 6, screenY(node) - 6, 12, 12);
    }
  }

  function drawUnserved(arm) {
    Object.assign(context, {globalAlpha: 1, strokeStyle: "#c1121f", lineWidth: arm / 2});
    for (const node of map.unserved) {
      const x = screenX(node), y = screenY(node);
      if (!inView(x, y)) continue;
      context.stroke(new Path2D(`M${x - arm},${y - arm}L${x + arm},${y + arm}` +
                                `M${x - arm},${y + arm}L${x + arm},${y - arm}`));
    }
  }

  function draw() {
    drawPending = false;
    context.clearRect(0, 0, view.width, view.height);
    Object.assign(context, {lineJoin: "round", lineCap: "round",
                            font: "12px system-ui, sans-serif"});
    let visible = 0;
    for (let node = 0; node < map.x.length; ++node) visible += inView(screenX(node), screenY(node));
    const width = visible > 20000 ? 0.7 : visible > 2500 ? 1 : visible > 400 ? 1.4 : 2;
    const layer = route => route === selected ? 2 : route === map.longest ? 1 : 0;
    for (const route of [...map.routes.keys()].sort((a, b) => layer(a) - layer(b))) {
      if (!map.routes[route].length) continue;
      context.strokeStyle = context.fillStyle = map.colours[route];
      context.globalAlpha = selected < 0 || route === selected ? 1 : 0.18;
      drawLegs(map.routes[route], layer(route) ? width * 1.7 : width);
      if (visible <= 2500) drawStops(map.routes[route], width * 1.7);
      drawArrows(map.routes[route], (layer(route) ? 3 : 2) + 2 * width);
    }
    taken = [];
    drawUnserved(2.5 * width);
    drawTerminals();
    drawScale();
    const shown = selected >= 0 ? [selected] : [...map.routes.keys()].slice(0, 500);
    canvas.dataset.numbers = shown.filter(drawNumber).length;
    if (visible <= Math.min(80, view.width * view.height / 5000)) {
      new Set([...terminals, ...map.unserved, ...shown.flatMap(route => map.routes[route])])
          .forEach(drawLabel);
    }
    canvas.dataset.visible = visible;
  }

  function drawSoon() {
    if (!drawPending) requestAnimationFrame(draw);
    drawPending = true;
  }

  function fit() {
    const ratio = window.devicePixelRatio || 1;
    view.width = canvas.clientWidth;
    const margin = view.width < 500 ? 14 : 24, scaleBar = 14;
    // The panel takes the shape of the map, within reason.
    const wanted = (view.width - 2 * margin) * map.height / Math.max(map.width, 1) + 2 * margin;
    view.height = Math.round(Math.max(220, Math.min(wanted + scaleBar, 680, innerHeight * 0.85)));
    canvas.style.height = `${view.height}px`;
    canvas.classList.remove("zoomed");
    canvas.width = view.width * ratio;
    canvas.height = view.height * ratio;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    view.scale = view.fitted = Math.min((view.width - 2 * margin) / Math.max(map.width, 1),
                                        (view.height - 2 * margin - scaleBar) /
                                            Math.max(map.height, 1));
    view.left = (view.width - map.width * view.scale) / 2;
    view.top = (view.height - scaleBar - map.height * view.scale) / 2;
    draw();
  }

  function zoom(factor, x = view.width / 2, y = view.height / 2) {
    const scale = Math.min(Math.max(view.scale * factor, view.fitted / 2), view.fitted * 20000);
    view.left = x - (x - view.left) * scale / view.scale;
    view.top = y - (y - view.top) * scale / view.scale;
    view.scale = scale;
    canvas.classList.toggle("zoomed", scale > view.fitted);
    drawSoon();
  }

  function pan(right, down) {
    view.left += right;
    view.top += down;
    drawSoon();
  }

  function select(route) {
    selected = route === selected ? -1 : route;
    rows.forEach((row, index) => row.classList.toggle("selected", index === selected));
    drawSoon();
  }

  function stopNear(x, y) {
    let nearest = null, reach = 12 * 12;
    const search = (nodes, route) => nodes.forEach((node, stop) => {
      const apart = (screenX(node) - x) ** 2 + (screenY(node) - y) ** 2;
      if (apart < reach) [nearest, reach] = [{node, route, stop}, apart];
    });
    map.routes.forEach(search);
    search(map.unserved, -1);
    return nearest;
  }

  function showTip(event, near) {
    tip.hidden = !near;
    if (!near) return;
    const where = terminals.has(near.node) ? "depot" :
        near.route < 0 ? "not served" : `route ${near.route + 1}, stop ${near.stop}`;
    tip.textContent = `${idOf(near.node)} · ${where}`;
    tip.style.left = `${event.clientX + 14}px`;
    tip.style.top = `${event.clientY + 14}px`;
  }

  function listenToPointer() {
    const place = event => {
      const box = canvas.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    let drag = null;
    canvas.onpointerdown = event => {
      drag = {at: place(event), moved: 0};
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = event => {
      const [x, y] = place(event);
      showTip(event, drag ? null : stopNear(x, y));
      if (!drag) return;
      pan(x - drag.at[0], y - drag.at[1]);
      drag = {at: [x, y], moved: drag.moved + Math.hypot(x - drag.at[0], y - drag.at[1])};
    };
    canvas.onpointerup = event => {
      if (drag && drag.moved < 4) {
        const near = stopNear(...place(event));
        select(near ? near.route : -1);
      }
      drag = null;
    };
    canvas.onpointercancel = () => { drag = null; };
    canvas.onpointerleave = () => { tip.hidden = true; };
    canvas.addEventListener("wheel", event => {
      event.preventDefault();
      zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...place(event));
    }, {passive: false});
  }

  function listenToControls() {
    const keys = {"+": () => zoom(2), "=": () => zoom(2), "-": () => zoom(0.5), "0": fit,
                  ArrowLeft: () => pan(60, 0), ArrowRight: () => pan(-60, 0),
                  ArrowUp: () => pan(0, 60), ArrowDown: () => pan(0, -60)};
    canvas.onkeydown = event => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      keys[event.key]();
    };
    document.getElementById("zoom-in").onclick = keys["+"];
    document.getElementById("zoom-out").onclick = keys["-"];
    document.getElementById("zoom-fit").onclick = fit;
    rows.forEach((row, route) => {
      row.tabIndex = 0;
      row.onclick = () => select(route);
      row.onkeydown = event => { if (event.key === "Enter") select(route); };
    });
    // A phone changes the window's height whenever the page scrolls.
    window.addEventListener("resize", () => { if (canvas.clientWidth !== view.width) fit(); });
  }

  listenToPointer();
  listenToControls();
  fit();
}
