// What the command line needs: build.js bundles this for Node.
export { OPTION_HELP, parseOptions } from "../options.js";
export { fillDocument, markdownReport, updateDocument } from "./markdown.js";
export { plot } from "./plot.js";
