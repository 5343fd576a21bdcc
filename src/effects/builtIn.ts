// Shaders that lie side by side in a bundle compress better, by over half a KiB.
import "../generated/coreShaders.js";
import "../generated/emittersShaders.js";
import "../generated/starburstShaders.js";

// The effects that come with the main entry. Each import registers one.
// The dark skip is first, so that it skips the others' passes too.
import "./darkSkip/index.js";
import "./dirt/index.js";
import "./starburst/index.js";
