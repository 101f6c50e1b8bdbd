import { defineConfig } from "vite";

// Relative paths let the built page be served from any folder.
export default defineConfig({
  base: "./",
  worker: { format: "es" },
  build: {
    rolldownOptions: { input: ["index.html", "manual.html"] },
    chunkSizeWarningLimit: 800,
    license: { fileName: "NOTICE.md" },
  },
});
