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

  function drawStops(nodes, radius, labelled) {
    for (const node of nodes) {
      const x = screenX(node), y = screenY(node);
      if (!inView(x, y) || terminals.has(node)) continue;
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
      if (labelled) drawLabel(node, radius + 2);
    }
  }

  function drawLabel(node, offset) {
    const id = idOf(node), text = id.length > 24 ? id.slice(0, 23) + "…" : id;
    const flipped = screenX(node) + offset + context.measureText(text).width > view.width;
    const x = screenX(node) + (flipped ? -offset : offset), y = screenY(node) - offset;
    context.save();
    Object.assign(context, {fillStyle: "#1b2430", strokeStyle: "#fff", lineWidth: 3,
                            textAlign: flipped ? "right" : "left"});
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
    context.restore();
  }

  function drawTerminals(labelled) {
    Object.assign(context, {globalAlpha: 1, fillStyle: "#fff", strokeStyle: "#000", lineWidth: 2});
    for (const node of terminals) {
      context.fillRect(screenX(node) - 6, screenY(node) - 6, 12, 12);
      context.strokeRect(screenX(node) - 6, screenY(node) - 6, 12, 12);
      if (labelled) drawLabel(node, 9);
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
      if (visible <= 2500) drawStops(map.routes[route], width * 1.7, visible <= 80);
    }
    drawTerminals(visible <= 80);
    canvas.dataset.visible = visible;
  }

  function drawSoon() {
    if (!drawPending) requestAnimationFrame(draw);
    drawPending = true;
  }

  function fit() {
    const ratio = window.devicePixelRatio || 1;
    view.width = canvas.clientWidth;
    view.height = canvas.clientHeight;
    canvas.width = view.width * ratio;
    canvas.height = view.height * ratio;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    view.scale = view.fitted = Math.min((view.width - 48) / Math.max(map.width, 1),
                                        (view.height - 48) / Math.max(map.height, 1));
    view.left = (view.width - map.width * view.scale) / 2;
    view.top = (view.height - map.height * view.scale) / 2;
    draw();
  }

  function zoom(factor, x = view.width / 2, y = view.height / 2) {
    const scale = Math.min(Math.max(view.scale * factor, view.fitted / 2), view.fitted * 20000);
    view.left = x - (x - view.left) * scale / view.scale;
    view.top = y - (y - view.top) * scale / view.scale;
    view.scale = scale;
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
    map.routes.forEach((nodes, route) => nodes.forEach((node, stop) => {
      const apart = (screenX(node) - x) ** 2 + (screenY(node) - y) ** 2;
      if (apart < reach) [nearest, reach] = [{node, route, stop}, apart];
    }));
    return nearest;
  }

  function showTip(event, near) {
    tip.hidden = !near;
    if (!near) return;
    const where = terminals.has(near.node) ? "depot" : `route ${near.route + 1}, stop ${near.stop}`;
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
    window.addEventListener("resize", fit);
  }

  listenToPointer();
  listenToControls();
  fit();
}
