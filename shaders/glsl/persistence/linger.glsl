// Blends the bright pass with what lingers of the last frame, from where that was.
#include<bloomCommon>
#include<bloomPacking>
#include<persistenceMotion>
uniform highp sampler2D source;
uniform highp sampler2D last;
uniform highp sampler2D distances;
uniform highp sampler2D lastDistances;

// The smallest half float. Without taking it away, a faded glow would round back to where it was, and stay for good.
const float LEAST_LIGHT = 6e-8;

vec4 cellAt(highp sampler2D grid, vec2 uv) {
  return texture2D(grid, (floor(uv * cells) + 0.5) / cells);
}

// What counts of the last frame's light. Light of another depth may stand in for light that is here now, and no more.
vec3 shareOfLast(vec3 lastLight, vec3 light, bool belongs) {
  return belongs ? vec3(1.0) : min(light / max(lastLight, 1e-20), 1.0);
}

void main(void) {
  vec2 uv = (vUV - 0.5) / brightInView + 0.5;
  vec4 now = texture2D(source, vUV);
  vec4 here = cellAt(distances, uv);
  vec2 lastUV = lastPlaceOf(uv, here.x).xy;
  vec2 inLast = (lastUV - 0.5) * brightInView + 0.5;
  // What has just come into view has no past.
  if (!(kept > 0.0 && max(abs(inLast.x - 0.5), abs(inLast.y - 0.5)) < 0.5)) {
    gl_FragColor = now;
  } else {
    bool belongs = hasComeTo(uv, lastUV, distanceNow(uv, cellAt(lastDistances, lastUV).x), here.z);
#ifdef PACKED
    Cell cell = unpacked(now);
    vec3 light = cell.light * (1.0 - kept);
    vec3 momentX = light * cell.x;
    vec3 momentY = light * cell.y;
    vec2 middle = lastUV * cells;
    for (float i = 0.0; i < 4.0; i += 1.0) {
      vec2 tap = floor(middle - 0.5) + 0.5 + vec2(mod(i, 2.0), floor(0.5 * i));
      Cell old = unpacked(texture2D(last, tap / cells));
      // Its light is taken to fill the widest box around its centre. That keeps an even field even, and a point a point.
      vec3 x = clamp(old.x, -0.49, 0.49);
      vec3 y = clamp(old.y, -0.49, 0.49);
      vec3 halfWidth = 0.5 - abs(x);
      vec3 halfHeight = 0.5 - abs(y);
      x += tap.x - middle.x;
      y += tap.y - middle.y;
      vec3 left = clamp(x - halfWidth, -0.5, 0.5);
      vec3 right = clamp(x + halfWidth, -0.5, 0.5);
      vec3 bottom = clamp(y - halfHeight, -0.5, 0.5);
      vec3 top = clamp(y + halfHeight, -0.5, 0.5);
      vec3 part = max(old.light - LEAST_LIGHT, 0.0) * kept * shareOfLast(old.light, cell.light, belongs);
      part *= (right - left) * (top - bottom) / (4.0 * halfWidth * halfHeight);
      light += part;
      momentX += part * 0.5 * (left + right);
      momentY += part * 0.5 * (bottom + top);
    }
    gl_FragColor = pack(clean(light), momentX, momentY);
#else
    vec3 old = max(texture2D(last, inLast).rgb - LEAST_LIGHT, 0.0);
    gl_FragColor = encode(clean(mix(now.rgb, old * shareOfLast(old, now.rgb, belongs), kept)));
#endif
  }
}
