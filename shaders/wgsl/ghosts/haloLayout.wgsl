// The halo takes no pass of its own: it lives in the top row of the ghosts' two targets. Must match passes.ts.
#include<bloomFiltered>

const NODES_ACROSS = 17.0;
const NODES_DOWN = 11.0;
const ANGLE_STEPS = 96.0;

fn nodePlace(node: f32) -> vec2f {
  let row = floor((node + 0.5) / NODES_ACROSS);
  return vec2f(node - row * NODES_ACROSS, row) / (vec2f(NODES_ACROSS, NODES_DOWN) - 1.0) - 0.5;
}
