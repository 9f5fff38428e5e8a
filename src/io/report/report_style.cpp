#include "io/report/report_assets.hpp"

namespace mtsp {

const std::string_view report_style = R"css(
:root { --ink: #1b2430; --quiet: #5b6675; --rule: #dde2e9; --ground: #f4f6f9; --accent: #0072b2; }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 24px; max-width: 1320px; background: var(--ground);
  color: var(--ink); font: 15px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0; font-size: 26px; overflow-wrap: anywhere; }
h2 { margin: 0; font-size: 16px; }
p { margin: 2px 0 10px; color: var(--quiet); font-size: 14px; }
section, .figures > div { background: #fff; border: 1px solid var(--rule); border-radius: 8px;
  padding: 14px 16px; min-width: 0; }
main { display: grid; gap: 14px; }
button, select { font: inherit; color: inherit; background: #fff; border: 1px solid var(--rule);
  border-radius: 5px; padding: 2px 10px; cursor: pointer; }
.alert { color: #7a3500; background: #fff1e0; border-radius: 8px; padding: 10px 16px; margin: 0; }
.figures { display: grid; gap: 14px; margin: 0;
  grid-template-columns: repeat(auto-fit, minmax(170px, 1fr)); }
.figures dt { color: var(--quiet); font-size: 13px; }
.figures dd { margin: 0; font-size: 22px; font-weight: 600; overflow-wrap: anywhere; }
.beside { display: flex; flex-wrap: wrap; gap: 14px; }
.heading { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; }
.heading h2 { flex: 1; }

#map-section { flex: 3 1 520px; position: relative; }
#map { display: block; width: 100%; height: 640px; max-height: 85vh; cursor: grab;
  touch-action: none; }
#tip { position: fixed; z-index: 1; pointer-events: none; background: var(--ink); color: #fff;
  padding: 4px 8px; border-radius: 4px; font-size: 13px; max-width: 320px; overflow-wrap: anywhere; }

#lengths { flex: 1 1 380px; }
.scroll { max-height: 620px; overflow-y: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 3px 6px; text-align: right; white-space: nowrap; }
thead th { position: sticky; top: 0; z-index: 1; background: #fff; color: var(--quiet);
  font-weight: 500; }
tbody th { font-weight: inherit; }
tr.longest { font-weight: 700; }
tr[tabindex] { cursor: pointer; }
tr[tabindex]:hover, tr.chosen { background: #e6f0f7; }
td.bar { width: 100%; padding: 0 6px; }
td.bar div { position: relative; height: 24px; padding: 6px 0; }
td.bar i { display: block; height: 12px; border-radius: 2px; }
td.bar div::after { content: ""; position: absolute; top: 0; bottom: 0; left: var(--bound);
  border-left: 2px dashed var(--quiet); box-shadow: -1px 0 #fff, 1px 0 #fff; }

#chart { display: block; width: 100%; height: 300px; font-size: 12px; }
#chart text { fill: var(--quiet); }
#legend span { margin-right: 16px; font-size: 13px; white-space: nowrap; }
#legend i { display: inline-block; width: 18px; height: 3px; margin: 0 6px 3px 0; }

pre { margin: 8px 0 12px; padding: 10px 12px; background: var(--ground); border-radius: 6px;
  white-space: pre-wrap; overflow-wrap: anywhere; user-select: all; font-size: 13px; }
.facts { columns: 280px; column-gap: 32px; margin: 6px 0 14px; font-size: 13px; }
.facts div { display: flex; justify-content: space-between; gap: 12px; padding: 3px 0;
  border-bottom: 1px solid var(--rule); break-inside: avoid; }
.facts dt { color: var(--quiet); }
.facts dd { margin: 0; text-align: right; overflow-wrap: anywhere; }
@media print { .scroll { max-height: none; } button, select { display: none; }
  * { print-color-adjust: exact; } }
)css";

}  // namespace mtsp
