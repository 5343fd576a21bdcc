// One file, so that the playground is built once.
import "./parts/scenes.js";
import "./parts/controls.js";
import "./parts/explaining.js";
import "./parts/keepingWork.js";
import "./parts/savedFiles.js";
import "./parts/links.js";
import "./parts/copies.js";
import "./parts/offline.js";
import "./parts/ownFiles.js";
import "./parts/access.js";
