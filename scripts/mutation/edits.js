// The edits that make a proof unsound. Each list in edits/ maps a source file to its edits. An edit is
// [what it drops, the text that it replaces, the new text], and then the tests that must notice, if they are not
// those beside the file. Paths are from packages/, and white space in the text is free.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const packages = fileURLToPath(new URL("../../packages/", import.meta.url));

const folder = new URL("edits/", import.meta.url);
const lists = await Promise.all(readdirSync(folder).map((name) => import(new URL(name, folder).href)));

export const edits = lists.flatMap((list) =>
  Object.entries(list.default).flatMap(([file, own]) =>
    own.map(([name, from, to, tests = file.replace(/\.ts$/, ".test.ts")]) => ({ file, name, from, to, tests })),
  ),
);

/** The source with one edit made. The text must occur exactly once. */
export function edited(source, { file, name, from, to }) {
  const words = from.trim().split(/\s+/);
  const pattern = new RegExp(words.map((word) => word.replace(/[^\w]/g, "\\$&")).join("\\s*"), "g");
  const count = [...source.matchAll(pattern)].length;
  if (count !== 1) throw new Error(`${file}: the text of "${name}" occurs ${count} times`);
  return source.replace(pattern, () => to);
}
