// Usage: node lint_css.js FILE...
// Fails on bad syntax, and on any property or value that the CSS specifications do not allow.
"use strict";

const fs = require("fs");
const css = require("css-tree");

function lint(file) {
  const report = (line, message) => {
    console.error(`${file}:${line}: ${message}`);
    process.exitCode = 1;
  };
  const sheet = css.parse(fs.readFileSync(file, "utf8"), {
    positions: true, onParseError: error => report(error.line, error.message)});
  const isVariable = node => node.type === "Function" && node.name === "var";
  const declarations = css.findAll(sheet, node => node.type === "Declaration");
  const defined = new Set(declarations.map(declaration => declaration.property));
  for (const {property, value, loc} of declarations) {
    if (property.startsWith("--")) continue;
    const variables = css.findAll(value, isVariable).map(call => call.children.first.name);
    for (const name of variables.filter(variable => !defined.has(variable))) {
      report(loc.start.line, `${name} is not defined`);
    }
    // A value with a variable in it has no type until the page is shown.
    const error = variables.length ? css.lexer.checkPropertyName(property)
                                   : css.lexer.matchProperty(property, value).error;
    if (error) report(loc.start.line, `${property}: ${error.message}`);
  }
}

process.argv.slice(2).forEach(lint);
