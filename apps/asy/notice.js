// The licence notice of a bundle: the executable, or the page.
import { readdirSync, readFileSync } from "node:fs";

function entryOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`;
}

/** Names each installed package that one of these source files belongs to, with the text of its licence. */
export function noticeOf(paths) {
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const entries = [...folders].sort().map(entryOf);
  return `This bundle holds the following packages.\n\n${entries.join(`\n${"-".repeat(40)}\n\n`)}`;
}
