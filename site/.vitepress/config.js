import { defineConfig } from "vitepress";
import { anchorOf } from "../../scripts/anchors.js";
import { cellHeadings } from "../cellHeadings.js";
import { PAGES_FOLDER, SITE_FOLDER } from "../folders.js";
import { sidebar } from "../sidebar.js";

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'><radialGradient id='g'><stop offset='.3' stop-color='#ffb859'/>" +
  "<stop offset='1' stop-color='#ff7a2f' stop-opacity='0'/></radialGradient><circle cx='1' cy='1' r='1' fill='url(#g)'/></svg>";

export default defineConfig({
  title: "Multi-Gaussian bloom",
  description: "An HDR bloom for Babylon.js, on WebGL2 and WebGPU",
  // Every link is relative, so that one build works under any path.
  base: "./",
  srcDir: PAGES_FOLDER,
  outDir: SITE_FOLDER,
  cacheDir: "../build/site-cache",
  head: [["link", { rel: "icon", href: `data:image/svg+xml,${encodeURIComponent(ICON)}` }]],
  markdown: { anchor: { slugify: anchorOf }, config: cellHeadings },
  // The search index is one large chunk, which is loaded only for a search.
  vite: { build: { chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    nav: [
      { text: "Guides", link: "/docs/guides/getting-started", activeMatch: "/docs/(guides|recipes)/" },
      { text: "Reference", link: "/docs/reference/settings", activeMatch: "/docs/reference/" },
      { text: "API", link: "/api/", activeMatch: "/api/" },
      // With a target, the router leaves the link to the browser.
      { text: "Playground", link: "/playground/", target: "_self" },
    ],
    sidebar: sidebar(),
    outline: [2, 3],
    search: { provider: "local" },
  },
});
