import { defineConfig } from "vite";
import { noticeOf } from "../asy/notice.js";

// The worker is bundled apart, and first. Vite's own notice would leave out what only the worker holds.
const sources = [];
const collect = () => ({
  name: "collect-sources",
  renderChunk(_code, { moduleIds }) {
    sources.push(...moduleIds);
  },
});
const notice = {
  name: "notice",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "NOTICE", source: noticeOf(sources) });
  },
};

export default defineConfig({
  // Relative paths let the built page be served from any folder.
  base: "./",
  plugins: [collect(), notice],
  worker: { format: "es", plugins: () => [collect()] },
  build: { rolldownOptions: { input: ["index.html", "manual.html"] }, chunkSizeWarningLimit: 800 },
});
