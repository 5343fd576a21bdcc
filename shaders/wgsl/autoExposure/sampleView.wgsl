// One pixel of each cell of a grid: its bin, its place in that bin, and its weight.
#include<bloomScene>
#include<autoExposureBins>
uniform cleared: vec3f;
uniform centerWeight: f32;
uniform viewSize: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let cell = floor(input.vUV * f32(SIDE));
  let place = (cell + fract(0.618034 * cell.yx + 0.5)) / f32(SIDE);
  let light = sceneLightAt((floor(place * uniforms.viewSize) + 0.5) / uniforms.viewSize);
  let tolerance = max(0.001 * largest(uniforms.cleared), 1e-7);
  let isLeftOut = largest(light) == 0.0 || largest(abs(light - uniforms.cleared)) <= tolerance;
  let stops = log2(max(dot(light, vec3f(0.2126, 0.7152, 0.0722)), 1e-9));
  let bin = clamp((stops - LOWEST_STOP) * BINS_PER_STOP, 0.0, 2.0 * f32(SIDE) - 0.001);
  let fromMiddle = 2.0 * place - 1.0;
  let weight = mix(1.0, exp(-4.0 * dot(fromMiddle, fromMiddle)), uniforms.centerWeight);
  fragmentOutputs.color = vec4f(floor(bin), fract(bin), select(weight, 0.0, isLeftOut), 0.0);
}
