// The effects that come with the main entry. Each import registers one.
// The dark skip is first, so that it skips the others' passes too.
import "./darkSkip/index.js";
import "./dirt/index.js";
import "./starburst/index.js";
