// One pixel of each cell of a grid: its bin, its place in that bin, and its weight.
#include<bloomScene>
#include<autoExposureBins>
uniform cleared: vec4f;
uniform centerWeight: f32;
uniform viewSize: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let cell = floor(input.vUV * f32(SIDE));
  let place = (cell + fract(0.618034 * cell.yx + 0.5)) / f32(SIDE);
  let uv = (floor(place * uniforms.viewSize) + 0.5) / uniforms.viewSize;
  let light = sceneLightAt(uv);
  let alpha = clean(nearestTexel(sceneTexture, uv).aaa).r;
  let cleared = uniforms.cleared;
  let isEmpty = largest(light) == 0.0 || largest(abs(light - cleared.rgb)) <= max(0.001 * largest(cleared.rgb), 1e-7);
  let covered = select(1.0, smoothstep(0.9, 0.99, (alpha - cleared.a) / max(1.0 - cleared.a, 1e-6)), cleared.a < 1.0);
  let isMark = alpha > 1.0005 && alpha < 1.005;
  let stops = log2(max(dot(light, vec3f(0.2126, 0.7152, 0.0722)), 1e-9));
  let bin = clamp((stops - LOWEST_STOP) * BINS_PER_STOP, 0.0, 2.0 * f32(SIDE) - 0.001);
  let fromMiddle = 2.0 * place - 1.0;
  let weight = mix(1.0, exp(-4.0 * dot(fromMiddle, fromMiddle)), uniforms.centerWeight);
  fragmentOutputs.color = vec4f(floor(bin), fract(bin), select(weight * covered, 0.0, isEmpty || isMark), 0.0);
}
