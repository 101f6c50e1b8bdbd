/** The manual's chapters as text, so that they go wherever the page is served. */
import "./style.css";
import commands from "../../../docs/commands.md?raw";
import input from "../../../docs/input.md?raw";
import method from "../../../docs/method.md?raw";
import tutorial from "../../../docs/tutorial.md?raw";
import { element, find } from "./dom.js";

for (const chapter of [tutorial, input, commands, method]) {
  const [title, ...lines] = chapter.split("\n");
  const summary = element("summary", "", title.replace(/^# /, ""));
  const text = lines.map((line) => (line.startsWith("|") ? line.replace(/( |-)\1{3,}/g, "$1") : line)).join("\n");
  find("#manual", HTMLElement).append(
    element("section", "", element("details", "", summary, element("pre", "", text))),
  );
}
