// Part of the combine. MSAA averages light, so one very bright sample would turn a whole pixel white. WebGL cannot read
// the samples, so this tells from a pixel's neighbours whether two surfaces share it. docs/model.md has the rules.
// A software renderer runs both sides of every branch, and pays for each `&&` and `if`. So this file mostly selects.
uniform float sampleCount;
uniform float sampleShare; // 1 / sampleCount
uniform vec2 pixelSize; // in the scene's texture
uniform float clearedAlpha; // the alpha of the bare background
uniform float coveredPerAlpha; // 1 / (1 - clearedAlpha)

// A pixel's `near` side covers `share` of it, and its `far` side covers the rest.
struct Sides {
  vec4 near;
  vec4 far;
  float share;
};

struct Neighbours {
  vec4 inner; // the levels above, to the right, below and to the left
  vec4 outer; // the levels one pixel beyond those
  vec4 far; // one that is bare background, or else the darkest
  bool wereRead;
};

// The channels weigh differently, so that two colours of equal strength still have an edge.
float levelOf(vec3 color) {
  return dot(color, vec3(0.3, 0.5, 0.2));
}

Neighbours neighboursOf(vec3 color, bool isPartlyBare, vec2 uv) {
  float level = levelOf(color);
  float change = fwidth(level);
  float leastChange = 0.15 * level;
  bool standsOut = any(bvec2(change > leastChange, isPartlyBare));
  // A pixel below white may still hold one sample above it, but then it differs from its neighbours.
  int taps = (largest(color) + 4.0 * change) * exposure > 1.0 ? 8 : 0;
  vec4 inner = vec4(0.0);
  vec4 outer = vec4(0.0);
  vec4 far = vec4(0.0);
  float farRank = 1e9;
  vec2 direction = vec2(-1.0, 0.0);
  for (int tap = 0; tap < taps; tap++) {
    vec4 neighbour = textureLod(sceneColor, uv + direction * pixelSize * (tap < 4 ? 1.0 : 2.0), 0.0);
    neighbour.rgb = clean(neighbour.rgb);
    inner = vec4(outer.w, inner.xyz);
    outer = vec4(levelOf(neighbour.rgb), outer.xyz);
    float rank = neighbour.a == clearedAlpha ? -1.0 : outer.x;
    bool isFar = all(bvec2(tap < 4, rank < farRank));
    far = mix(far, neighbour, bvec4(isFar));
    farRank = min(farRank, rank);
    direction = vec2(-direction.y, direction.x);
    // An even area ends here. Some GPUs give four pixels one derivative, so the first neighbour has a say too.
    taps *= int(any(bvec3(tap > 0, standsOut, abs(outer.x - level) > leastChange)));
  }
  return Neighbours(inner, outer, vec4(far.rgb, clean(far.aaa).r), taps > 0);
}

// The share of the bright side, and how sure that is.
vec2 shareByLevels(float level, Neighbours around) {
  vec2 contrast = max(max(around.inner.xy, around.inner.zw), level) - min(around.inner.xy, around.inner.zw);
  vec4 upright = vec4(around.inner.xz, around.outer.xz);
  vec4 across = mix(vec4(around.inner.yw, around.outer.yw), upright, bvec4(contrast.x > contrast.y));
  across = mix(across.yxwz, across, bvec4(across.x < across.y));
  // The darker side comes first in both.
  vec2 inner = across.xy;
  vec2 outer = across.zw;

  float perStep = 1.0 / (max(level, inner.y) - inner.x + 1e-6);
  float between = (min(level, inner.y) - inner.x) * perStep;
  // The brightest pixel of a thin line may lack a sample too. Its neighbour then has thirds of its light, not quarters.
  vec2 steps = vec2(sampleCount, sampleCount - 1.0);
  vec2 misses = abs(between * steps - floor(between * steps + 0.5));
  bool isThin = (outer.y - inner.x) * perStep < 0.125;
  bool lacksSample = all(bvec3(isThin, misses.y < 0.012, misses.x > 0.06));
  float miss = lacksSample ? misses.y : misses.x;
  float covered = floor((level - inner.x) * perStep * (sampleCount - float(lacksSample)) + 0.5);
  // A photograph or a gradient goes on changing beyond its edges, and takes any value between them.
  vec2 drift = (outer - inner) * perStep;
  float doubt = 4.0 * miss + 25.0 * abs(drift.x) + 6.0 * max(drift.y, 0.0);
  doubt = doubt * (1.0 + 12.0 * inner.x * perStep) + min(16.0 * max(-drift.y, 0.0), 200.0 * miss);
  return vec2(covered * sampleShare, clamp(2.0 - doubt, 0.0, 1.0));
}

Sides sidesOf(vec4 scene, vec2 uv) {
  scene.a = clean(scene.aaa).r;
  float byAlpha = (scene.a - clearedAlpha) * coveredPerAlpha;
  bool isPartlyBare = abs(byAlpha - 0.5) < 0.49;
  Neighbours around = neighboursOf(scene.rgb, isPartlyBare, uv);
  vec4 far = around.far;
  // On a GPU nearly all pixels end here.
  if (!around.wereRead) return Sides(scene, far, 1.0);
  // Beside the bare background, alpha tells the share exactly.
  bool alphaTells = all(bvec3(isPartlyBare, far.a == clearedAlpha, fract(byAlpha * sampleCount + 0.01) < 0.02));
  vec2 guess = mix(shareByLevels(levelOf(scene.rgb), around), vec2(byAlpha, 1.0), bvec2(alphaTells));
  // Up to white, the average of the light is right as it is.
  vec4 excess = scene - far;
  float brightest = largest(far.rgb + max(excess.rgb, 0.0) * (1.0 / max(guess.x, 0.01))) * exposure;
  float share = mix(1.0, guess.x, guess.y * clamp(brightest - 1.0, 0.0, 1.0));
  share = all(bvec2(guess.x > 0.01, share < 0.99)) ? share : 1.0;
  return Sides(max(scene + excess * (1.0 / share - 1.0), 0.0), far, share);
}
