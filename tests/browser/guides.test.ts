// Runs the code of the README and the guides as it is printed. The pages share one browser, and so their shaders.
import "./guides/firstGlow.js";
import "./guides/glowLayer.js";
import "./guides/gameLook.js";
import "./guides/productViewer.js";
import "./guides/selection.js";
import "./guides/lenses.js";
import "./guides/exposure.js";
