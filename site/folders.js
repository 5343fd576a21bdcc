import { fileURLToPath } from "node:url";

const folder = (path) => fileURLToPath(new URL(path, import.meta.url));

export const REPOSITORY = folder("..");
/** The Markdown that VitePress reads. It has the repository's own layout, so that the manual's links hold in both. */
export const PAGES_FOLDER = folder("../build/site-pages");
export const SITE_FOLDER = folder("../build/site");
