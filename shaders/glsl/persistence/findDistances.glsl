// For each cell: how far away its lingering light is, how strong that light is, and the farthest surface there.
// A lamp's light spills into the cells around it, so each cell takes the distance of its brightest neighbour.
#include<bloomDepth>
#include<persistenceMotion>
uniform highp sampler2D source;
uniform highp sampler2D lastDistances;
uniform float farthest; // the most that the target holds

vec2 lastAt(vec2 uv) {
  return texture2D(lastDistances, (floor(uv * cells) + 0.5) / cells).xy;
}

vec4 brightAt(vec2 uv) {
  return texture2D(source, (uv - 0.5) * brightInView + 0.5);
}

// A light may be far smaller than its cell, and the depth beside it is that of what lies behind.
vec2 towardsLight(vec2 uv) {
#ifdef PACKED
  Cell cell = unpacked(brightAt(uv));
  return uv + vec2(dot(cell.light, cell.x), dot(cell.light, cell.y)) / (max(dot(cell.light, vec3(1.0)), 1e-20) * cells);
#else
  vec2 reach = vec2(0.4, -0.4);
  vec4 around = vec4(
    brightAt(uv + reach.xx / cells).a, brightAt(uv + reach.xy / cells).a,
    brightAt(uv + reach.yx / cells).a, brightAt(uv + reach.yy / cells).a);
  return uv + vec2(dot(around, reach.xxyy), dot(around, reach.xyxy)) / (max(dot(around, vec4(1.0)), 1e-20) * cells);
#endif
}

// Each is a place and its light.
vec3 brighterOf(vec3 best, vec2 uv) {
  float light = brightAt(uv).a;
  return light > best.z ? vec3(uv, light) : best;
}

vec3 brightestInRow(vec3 best, vec2 low, vec2 high, float y) {
  return brighterOf(brighterOf(brighterOf(best, vec2(vUV.x, y)), vec2(low.x, y)), vec2(high.x, y));
}

void main(void) {
  vec2 low = max(vUV - 1.0 / cells, 0.5 / cells);
  vec2 high = min(vUV + 1.0 / cells, 1.0 - 0.5 / cells);
  vec3 best = brightestInRow(vec3(vUV, 0.0), low, high, vUV.y);
  best = brightestInRow(brightestInRow(best, low, high, low.y), low, high, high.y);
  float strongest = best.z;
  float ofBest = min(distanceAt(towardsLight(best.xy)), farthest);
  vec4 corners = vec4(distanceAt(low), distanceAt(high), distanceAt(vec2(low.x, high.y)), distanceAt(vec2(high.x, low.y)));
  // Where nothing shines now, what lingers is most likely from the nearest surface.
  float away = strongest > 0.0 ? ofBest : min(-largest(-corners.xyz), min(corners.w, ofBest));
  float farthestSurface = min(max(largest(corners.xyz), max(corners.w, ofBest)), farthest);
  vec2 found = vec2(away, strongest);
  if (kept > 0.0) {
    // A trail hangs in the air, at a distance of its own. The light nearby tells which distance to look for it at.
    vec2 lastUV = lastPlaceOf(vUV, distanceNow(vUV, lastAt(lastPlaceOf(vUV, away).xy).x)).xy;
    vec2 last = lastAt(lastUV);
    last = vec2(min(distanceNow(vUV, last.x), farthest), last.y * kept);
    if (last.y > 4.0 * strongest + 1e-6 && hasComeTo(vUV, lastUV, last.x, farthestSurface)) found = last;
  }
  gl_FragColor = vec4(found, farthestSurface, 0.0);
}
