// Takes the place of a material's main(), which becomes shadeAsUsual(). See emitterShaders.ts.
uniform vec4 bloomWeights; // of the light, the material's emission, the given emission, and what is refracted
uniform vec4 bloomGivenEmission; // with an alpha of 1, it takes the shape of the thing's light
uniform vec4 bloomBlend; // colour times alpha?, emission times alpha?, coverage by brightness?, gamma output?
uniform vec4 bloomAlpha; // the weights of 1, the fog's transmission and the thing's alpha; pass through?
vec3 bloomEmission;
vec3 bloomRefracted;
float bloomFog;

// Above white a colour can only be meant as HDR, and a power of 2.2 would make 20 into 728.
vec3 bloomToLinear(vec3 color) {
  return pow(clamp(color, 0.0, 1.0), vec3(2.2)) + max(color - 1.0, 0.0);
}

void shadeAsUsual();

void main(void) {
  bloomEmission = bloomRefracted = vec3(0.0);
  bloomFog = 1.0;
  shadeAsUsual();
  if (bloomAlpha.w > 0.0) return;
  vec3 own = clamp(gl_FragColor.rgb, 0.0, 65504.0);
  float alpha = clamp(gl_FragColor.a, 0.0, 1.0);
#ifndef BLOOM_LINEAR_MATERIAL
  if (bloomBlend.w > 0.0) own = bloomToLinear(own);
#endif
  float clearness = pow(bloomFog, 2.2);
  float shape = mix(1.0, min(max(own.r, max(own.g, own.b)), 1.0), bloomGivenEmission.a);
  vec3 unlit = bloomWeights.y * bloomEmission + bloomWeights.z * shape * bloomGivenEmission.rgb + bloomWeights.w * bloomRefracted;
  own *= mix(1.0, alpha, bloomBlend.x);
  unlit *= clearness * mix(1.0, alpha, bloomBlend.y);
  vec3 shown = own * (1.0 - step(1e-9, bloomWeights.w)) + unlit;
  float coverage = bloomBlend.z * sqrt(clamp(max(shown.r, max(shown.g, shown.b)), 0.0, 1.0));
  gl_FragColor = vec4(clamp(bloomWeights.x * own + unlit, -65504.0, 65504.0), coverage + dot(bloomAlpha.xyz, vec3(1.0, clearness, alpha)));
}

void shadeAsUsual()
