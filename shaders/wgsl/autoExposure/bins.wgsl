// The GLSL twin explains the histogram.
const SIDE = 64;
const LOWEST_STOP = -22.0;
const BINS_PER_STOP = 128.0 / 38.0;
