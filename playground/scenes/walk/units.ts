/**
 * What one nit, lux or candela is in the scene's target. That is of half floats, which end at 65,504, and the sun's
 * glints on metal have millions of nits. So the light is scaled before it is drawn, by an exposure that suits the room.
 */
export const PRE_EXPOSURE = 1 / 64;
