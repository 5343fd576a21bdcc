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

#ifndef PACKED
// A filtered tap also finds a light that it only comes near, and the depth there is that of what lies behind.
vec2 towardsLight(vec2 uv) {
  vec2 reach = vec2(0.4, -0.4);
  vec4 around = vec4(
    brightAt(uv + reach.xx / cells).a, brightAt(uv + reach.xy / cells).a,
    brightAt(uv + reach.yx / cells).a, brightAt(uv + reach.yy / cells).a);
  return uv + vec2(dot(around, reach.xxyy), dot(around, reach.xyxy)) / (max(dot(around, vec4(1.0)), 1e-20) * cells);
}
#endif

void main(void) {
  float strongest = 0.0;
  vec2 atStrongest = vUV;
  float nearestSurface = farthest;
  float farthestSurface = -farthest;
  for (float i = 0.0; i < 9.0; i += 1.0) {
    float row = floor((i + 0.5) / 3.0);
    vec2 uv = clamp(vUV + (vec2(i - 3.0 * row, row) - 1.0) / cells, 0.5 / cells, 1.0 - 0.5 / cells);
    vec4 texel = brightAt(uv);
#ifdef PACKED
    // A light may be far smaller than its cell.
    Cell cell = unpacked(texel);
    uv += vec2(dot(cell.light, cell.x), dot(cell.light, cell.y)) / (max(dot(cell.light, vec3(1.0)), 1e-20) * cells);
#endif
    float away = min(distanceAt(uv), farthest);
    atStrongest = texel.a > strongest ? uv : atStrongest;
    strongest = max(strongest, texel.a);
    nearestSurface = min(nearestSurface, away);
    farthestSurface = max(farthestSurface, away);
  }
#ifndef PACKED
  atStrongest = towardsLight(atStrongest);
#endif
  float away = strongest > 0.0 ? min(distanceAt(atStrongest), farthest) : nearestSurface;
  farthestSurface = max(farthestSurface, away);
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
