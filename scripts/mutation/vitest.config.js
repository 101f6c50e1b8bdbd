// Runs tests on the sources of all packages, with the edit number $ASY_EDIT made in memory. No file is changed.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { edited, edits, packages } from "./edits.js";

const edit = edits[process.env.ASY_EDIT];

const alias = ["ncalg", "transform", "bounds"].flatMap((name) => {
  const { exports } = JSON.parse(readFileSync(resolve(packages, name, "package.json"), "utf8"));
  return Object.entries(exports).map(([subpath, entry]) => ({
    find: new RegExp(`^@asy/${name}${subpath.slice(1)}$`),
    replacement: resolve(packages, name, entry.default.replace("dist", "src").replace(/\.js$/, ".ts")),
  }));
});

const transform = (source, id) => (edit && resolve(id) === resolve(packages, edit.file) ? edited(source, edit) : null);

export default {
  root: packages,
  resolve: { alias },
  plugins: [{ name: "edit", enforce: "pre", transform }],
  test: { testTimeout: 60_000 },
};
