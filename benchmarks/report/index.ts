// What the command line needs: build.js bundles this for Node.
export { mergeRun } from "../merge.js";
export { OPTION_HELP } from "../options.js";
export { planJobs, rendererName } from "../renderers.js";
export { fillDocument, markdownReport, updateDocument } from "./markdown.js";
export { plots } from "./plots.js";
