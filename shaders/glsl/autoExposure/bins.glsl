// The histogram has 128 bins, two to a texel. A bin is its weight, and that times where in it its samples lie on
// average. So an even wall is metered exactly, and the result does not step as its light goes from bin to bin.
const float SIDE = 64.0;
const float LOWEST_STOP = -22.0;
const float BINS_PER_STOP = 128.0 / 38.0;
