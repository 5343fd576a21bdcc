// Lays the kernel's image on the transform's grid, with its centre at texel 0 and its lower half wrapped round.
#include<bloomFiltered>
uniform targetSize: vec2f;
uniform kernelReach: vec2f;
uniform toLattice: vec4f;
uniform toGrid: vec4f;
uniform latticeCentre: vec2f;
uniform latticeSize: vec2f;
uniform pointWeight: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = floor(input.vUV * uniforms.targetSize);
  let offset = texel - uniforms.targetSize * step(0.5 * uniforms.targetSize, texel);
  var light = vec3f(0.0);
  if (abs(offset.x) <= uniforms.kernelReach.x && abs(offset.y) <= uniforms.kernelReach.y) {
    let centre = uniforms.latticeCentre + offset.x * uniforms.toLattice.xy + offset.y * uniforms.toLattice.zw;
    let around = 1.5 * (abs(uniforms.toLattice.xy) + abs(uniforms.toLattice.zw));
    let first = max(floor(centre - around + 0.5), vec2f(0.0)) + 0.5;
    let last = min(centre + around, uniforms.latticeSize);
    for (var y = first.y; y < last.y; y += 1.0) {
      for (var x = first.x; x < last.x; x += 1.0) {
        let away = abs((x - centre.x) * uniforms.toGrid.xy + (y - centre.y) * uniforms.toGrid.zw);
        let outer = max(1.5 - away, vec2f(0.0));
        let inner = max(0.5 - away, vec2f(0.0));
        let spline = 0.5 * outer * outer - 1.5 * inner * inner;
        light += filteredAt(source, vec2f(x, y) / uniforms.latticeSize) * (spline.x * spline.y);
      }
    }
  }
  fragmentOutputs.color = vec4f(light * uniforms.pointWeight, 0.0);
}
