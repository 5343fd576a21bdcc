// What the command line needs: build.js bundles this for Node.
export { mergeRun } from "../merge.js";
export { OPTION_HELP } from "../options.js";
export { planJobs, rendererName } from "../renderers.js";
export { withHeadlines } from "./headlines.js";
export { markdownReport, withTables } from "./markdown.js";
export { manualPlots } from "./plots.js";
