/** The manual's chapters, bundled so that they go wherever the page is served. */
import "./style.css";
import commands from "../../../docs/commands.md?raw";
import input from "../../../docs/input.md?raw";
import method from "../../../docs/method.md?raw";
import tutorial from "../../../docs/tutorial.md?raw";
import { element, find } from "./dom.js";
import { markdownElements } from "./markdown.js";

for (const chapter of [tutorial, input, commands, method]) {
  const [title, ...lines] = chapter.split("\n");
  const summary = element("summary", "", title.replace(/^# /, ""));
  const folded = element("details", "", summary, ...markdownElements(lines.join("\n")));
  find("#manual", HTMLElement).append(element("section", "", folded));
}
