// Babylon clamps a PBR material's linear light at 30, before the exposure. Daylight is far beyond that.
import { HALF_MAX } from "../../settings/specs.js";

/**
 * The value that we give Babylon's `SKIPFINALCOLORCLAMP`, which tells our shaders from those of an app that sets it.
 * It is the largest half float: more would become an infinity, which any blur or blend spreads as NaN.
 */
export const LIGHT_LIMIT = HALF_MAX;
export const LIGHT_LIMIT_DEFINE = `#define SKIPFINALCOLORCLAMP ${LIGHT_LIMIT}\n`;
