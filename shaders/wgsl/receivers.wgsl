// Part of the combine, for things that hold back the glow on their own pixels. The GLSL file explains it.
fn withinHeadroom(color: vec3f, glow: vec3f) -> vec3f {
#ifdef PRESERVE
  let headroom = 1.0 - toLinearSpaceVec3(color);
#else
  let headroom = 1.0 - color * exposure;
#endif
  let fitting = (max(headroom, vec3f(0.0)) + 0.002) / max(glow * exposure, vec3f(1e-6));
  return glow * min(min(fitting.r, fitting.g), min(fitting.b, 1.0));
}

fn sceneBesideReceiver(uv: vec2f, coveredHere: f32) -> vec4f {
  var covered = coveredHere;
  var best = uv;
  var offset = vec2f(2.0, 0.0);
  for (var tap = 0; tap < 8; tap++) {
    let at = uv + offset * uniforms.halfPixel;
    let coveredThere = receiversAt(at).covered;
    best = select(best, at, coveredThere < covered);
    covered = min(covered, coveredThere);
    offset = select(vec2f(-offset.y, offset.x), vec2f(2.0), tap == 3);
  }
  let texel = nearestTexel(sceneColor, best);
  let color = clean(texel.rgb);
  return vec4f(color, texel.a);
}
