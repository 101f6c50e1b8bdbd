// Loads the bundle with the bytecode that its build left, which spares a short run a third of its time.
// V8 ignores bytecode from another version of itself, and compiles the source as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const SOURCE = join(__dirname, "../dist/main.cjs");
const BYTECODE = join(__dirname, "../dist/main.bytecode");

function load() {
  const source = `(function (module, require, bundleUrl) {"use strict";${readFileSync(SOURCE, "utf8")}\n})`;
  const script = new Script(source, {
    filename: SOURCE,
    cachedData: existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined,
  });
  const bundle = {};
  script.runInThisContext()(bundle, require, pathToFileURL(SOURCE).href);
  return { exports: bundle.exports, script };
}

module.exports = { load, BYTECODE };
