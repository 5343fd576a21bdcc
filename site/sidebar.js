import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PAGES_FOLDER } from "./folders.js";

const read = (path) => readFileSync(join(PAGES_FOLDER, path), "utf8");
const itemFor = (page) => ({ text: /^# (.*)/m.exec(read(`${page}.md`))[1].replaceAll("`", ""), link: `/${page}` });

/** Every page of a folder: first those that are named, in that order, and then the rest. */
function itemsIn(folder, first) {
  const pages = readdirSync(join(PAGES_FOLDER, folder)).map((file) => file.replace(/\.md$/, ""));
  return [...new Set([...first, ...pages])].map((page) => itemFor(`${folder}/${page}`));
}

const GUIDES = ["getting-started", "glow-layer", "game-look", "product-viewer", "selection", "lenses", "tuning"];
const INTERNALS = ["architecture", "passes", "babylon", "emitters", "files-and-panels", "extending", "tests"];

export function sidebar() {
  return {
    "/api/": JSON.parse(read("api/typedoc-sidebar.json")),
    "/": [
      { text: "Guides", items: itemsIn("docs/guides", GUIDES) },
      { text: "Recipes", items: itemsIn("docs/recipes", ["react", "vue", "viewer", "script-tags"]) },
      { text: "Reference", collapsed: true, items: itemsIn("docs/reference", ["settings", "presets", "apps"]) },
      { text: "About", items: ["docs/performance", "docs/model", "CHANGELOG"].map(itemFor) },
      {
        text: "Internals",
        collapsed: true,
        items: [itemFor("CONTRIBUTING"), ...itemsIn("docs/internals", INTERNALS)],
      },
    ],
  };
}
