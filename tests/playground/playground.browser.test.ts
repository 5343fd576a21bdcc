// One file, so that the playground is built once.
import "./parts/scenes.js";
import "./parts/controls.js";
import "./parts/links.js";
import "./parts/ownFiles.js";
import "./parts/access.js";
