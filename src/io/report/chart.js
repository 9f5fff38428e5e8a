/* exported showChart */

// Convergence: each island's best over time. A row of `history` is [island, seconds, best].
function showChart(history, bound) {
  const chart = document.getElementById("chart");
  const range = document.getElementById("chart-range");
  const palette = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000",
                   "#8c8c8c"];
  const colourOf = island => palette[island % palette.length];
  const rows = history.filter(row => row[1] !== null && row[2] !== null);
  const islands = new Map();
  for (const row of rows) {
    if (!islands.has(row[0])) islands.set(row[0], []);
    islands.get(row[0]).push(row);
  }
  const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);
  const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);

  function add(parent, tag, attributes, text) {
    const element = parent.appendChild(document.createElementNS(chart.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    if (text !== undefined) element.textContent = text;
    return element;
  }

  function ticks(low, high) {
    const rough = (high - low) / 6, power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find(size => size * power >= rough);
    const first = Math.ceil(low / step);
    return [0, 1, 2, 3, 4, 5, 6].map(count => Number(((first + count) * step).toPrecision(12)))
        .filter(value => value <= high);
  }

  // The first solutions are often far longer than the rest, and would flatten every curve.
  function lengthsInView(end) {
    const from = range.value === "late" ? end / 10 : -Infinity;
    const low = least(rows.map(row => row[2]));
    const high = most(rows.filter(row => row[1] >= from).map(row => row[2]));
    const spread = Math.max(high - low, low * 1e-3) || 1;
    const near = range.value === "all" || low - bound < spread;
    return [(near && bound > 0 ? Math.min(low, bound) : low) - spread * 0.1, low + spread * 1.15];
  }

  function draw() {
    chart.replaceChildren();
    const end = most(rows.map(row => row[1])) || 1, [low, high] = lengthsInView(end);
    const lengths = ticks(low, high), label = value => value.toLocaleString("en", {
      maximumSignificantDigits: 12});
    const left = 16 + 7 * most(lengths.map(value => label(value).length).concat(1)), top = 8;
    const right = chart.clientWidth - 16, bottom = chart.clientHeight - 40;
    const x = seconds => (left + (right - left) * seconds / end).toFixed(1);
    const y = length => Math.max(-10, bottom - (bottom - top) * (length - low) / (high - low))
        .toFixed(1);
    for (const length of lengths) {
      add(chart, "path", {d: `M${left},${y(length)}H${right}`, stroke: "#e8ecf1"});
      add(chart, "text", {x: left - 8, y: y(length), dy: 4, "text-anchor": "end"}, label(length));
    }
    for (const seconds of ticks(0, end)) {
      add(chart, "text", {x: x(seconds), y: bottom + 18, "text-anchor": "middle"}, label(seconds));
    }
    add(chart, "path", {d: `M${left},${bottom}H${right}`, stroke: "#9aa4b2"});
    add(chart, "text", {x: (left + right) / 2, y: bottom + 36, "text-anchor": "middle"}, "seconds");
    if (bound > 0 && bound >= low) {
      add(chart, "path", {d: `M${left},${y(bound)}H${right}`, stroke: "#5b6675",
                          "stroke-dasharray": "6 4"});
      add(chart, "text", {x: left + 6, y: y(bound), dy: -5}, "lower bound");
    }
    for (const [island, own] of islands) {
      const steps = own.map(row => `H${x(row[1])}V${y(row[2])}`).join("");
      const line = add(chart, "path", {
        class: "island", d: `M${x(own[0][1])},${y(own[0][2])}${steps}`, fill: "none",
        stroke: colourOf(island), "stroke-linecap": "round", "stroke-linejoin": "round",
        "stroke-width": own.length === 1 ? 7 : islands.size > 8 ? 1 : 2, "stroke-opacity": 0.85});
      add(line, "title", {}, `Island ${island}: ${label(own[own.length - 1][2])}`);
    }
  }

  function showLegend() {
    const legend = document.getElementById("legend");
    if (islands.size > palette.length) {
      legend.textContent = `${islands.size} islands; point at a line for its number.`;
      return;
    }
    for (const island of islands.keys()) {
      const entry = legend.appendChild(document.createElement("span"));
      entry.appendChild(document.createElement("i")).style.background = colourOf(island);
      entry.append(`Island ${island}`);
    }
  }

  if (!rows.length) return;
  showLegend();
  draw();
  range.onchange = draw;
  window.addEventListener("resize", draw);
}
