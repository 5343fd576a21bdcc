// Part of the combine. It tells from a pixel's neighbours whether two surfaces share it. The GLSL file explains it.
uniform sampleCount: f32;
uniform sampleShare: f32;
uniform pixelSize: vec2f;
uniform clearedAlpha: f32;
uniform coveredPerAlpha: f32;

struct Sides {
  near: vec4f,
  far: vec4f,
  share: f32,
};

struct Neighbours {
  inner: vec4f,
  outer: vec4f,
  far: vec4f,
  wereRead: bool,
};

fn levelOf(color: vec3f) -> f32 {
  return dot(color, vec3f(0.3, 0.5, 0.2));
}

fn neighboursOf(color: vec3f, isPartlyBare: bool, uv: vec2f) -> Neighbours {
  let level = levelOf(color);
  let change = fwidthFine(level);
  let standsOut = (change > 0.15 * level) | isPartlyBare;
  let taps = select(0, 8, standsOut & ((largest(color) + 4.0 * change) * exposure > 1.0));
  var inner = vec4f(0.0);
  var outer = vec4f(0.0);
  var far = vec4f(0.0);
  var farRank = 1e9;
  var direction = vec2f(-1.0, 0.0);
  for (var tap = 0; tap < taps; tap++) {
    let texel = nearestTexel(sceneColor, uv + direction * uniforms.pixelSize * select(2.0, 1.0, tap < 4));
    let light = clean(texel.rgb);
    inner = vec4f(outer.w, inner.xyz);
    outer = vec4f(levelOf(light), outer.xyz);
    let rank = select(outer.x, -1.0, texel.a == uniforms.clearedAlpha);
    far = select(far, vec4f(light, texel.a), (tap < 4) & (rank < farRank));
    farRank = min(farRank, rank);
    direction = vec2f(-direction.y, direction.x);
  }
  return Neighbours(inner, outer, vec4f(far.rgb, clean(far.aaa).r), taps > 0);
}

fn shareByLevels(level: f32, around: Neighbours) -> vec2f {
  let contrast = max(max(around.inner.xy, around.inner.zw), vec2f(level)) - min(around.inner.xy, around.inner.zw);
  let upright = vec4f(around.inner.xz, around.outer.xz);
  var across = select(vec4f(around.inner.yw, around.outer.yw), upright, contrast.x > contrast.y);
  across = select(across.yxwz, across, across.x < across.y);
  let inner = across.xy;
  let outer = across.zw;

  let perStep = 1.0 / (max(level, inner.y) - inner.x + 1e-6);
  let between = (min(level, inner.y) - inner.x) * perStep;
  let steps = vec2f(uniforms.sampleCount, uniforms.sampleCount - 1.0);
  let misses = abs(between * steps - floor(between * steps + 0.5));
  let isThin = (outer.y - inner.x) * perStep < 0.125;
  let lacksSample = isThin & (misses.y < 0.012) & (misses.x > 0.06);
  let miss = select(misses.x, misses.y, lacksSample);
  let covered = floor((level - inner.x) * perStep * (uniforms.sampleCount - f32(lacksSample)) + 0.5);
  let drift = (outer - inner) * perStep;
  var doubt = 4.0 * miss + 25.0 * abs(drift.x) + 6.0 * max(drift.y, 0.0);
  doubt = doubt * (1.0 + 12.0 * inner.x * perStep) + min(16.0 * max(-drift.y, 0.0), 200.0 * miss);
  return vec2f(covered * uniforms.sampleShare, clamp(2.0 - doubt, 0.0, 1.0));
}

fn sidesOf(texel: vec4f, uv: vec2f) -> Sides {
  let scene = vec4f(texel.rgb, clean(texel.aaa).r);
  let byAlpha = (scene.a - uniforms.clearedAlpha) * uniforms.coveredPerAlpha;
  let isPartlyBare = abs(byAlpha - 0.5) < 0.49;
  let around = neighboursOf(scene.rgb, isPartlyBare, uv);
  let far = around.far;
  if (!around.wereRead) {
    return Sides(scene, far, 1.0);
  }
  let hasWholeSamples = fract(byAlpha * uniforms.sampleCount + 0.01) < 0.02;
  let alphaTells = isPartlyBare & (far.a == uniforms.clearedAlpha) & hasWholeSamples;
  let guess = select(shareByLevels(levelOf(scene.rgb), around), vec2f(byAlpha, 1.0), alphaTells);
  let excess = scene - far;
  let brightest = largest(far.rgb + max(excess.rgb, vec3f(0.0)) * (1.0 / max(guess.x, 0.01))) * exposure;
  var share = mix(1.0, guess.x, guess.y * clamp(brightest - 1.0, 0.0, 1.0));
  share = select(1.0, share, (guess.x > 0.01) & (share < 0.99));
  return Sides(max(scene + excess * (1.0 / share - 1.0), vec4f(0.0)), far, share);
}
