/* global showMap, showChart */

// The page joins map.js, chart.js and this file into one strict script. Its data is the JSON that
// write_html.cpp puts into the element "report-data".
const data = JSON.parse(document.getElementById("report-data").textContent);
if (data.map) showMap(data.map);
if (data.history.length) showChart(data.history, data.bound);
