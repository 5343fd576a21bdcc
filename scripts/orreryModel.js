// The playground's emissive glTF: a brass orrery with a glowing sun, planets and inlays.
const TURN = 2 * Math.PI;

/** Turns a profile of [radius, height, normal's radius, normal's height] around the y axis. */
function lathe(profile, sides) {
  const shape = { positions: [], normals: [], indices: [] };
  profile.forEach(([radius, height, outward, upward], row) => {
    for (let side = 0; side <= sides; side++) {
      const [sin, cos] = [Math.sin((TURN * side) / sides), Math.cos((TURN * side) / sides)];
      const [corner, above] = [row * (sides + 1) + side, (row + 1) * (sides + 1) + side];
      shape.positions.push(radius * sin, height, radius * cos);
      shape.normals.push(outward * sin, upward, outward * cos);
      if (side < sides && row < profile.length - 1)
        shape.indices.push(corner, corner + 1, above, corner + 1, above + 1, above);
    }
  });
  return shape;
}

const arc = (centre, radius, from, to, steps) =>
  Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps).map((angle) => [
    centre + radius * Math.cos(angle),
    radius * Math.sin(angle),
    Math.cos(angle),
    Math.sin(angle),
  ]);
const ball = (radius) => lathe(arc(0, radius, -TURN / 4, TURN / 4, 14), 28);
const hoop = (radius, thickness) => lathe(arc(radius, thickness, 0, TURN, 10), 96);

/** A lathe with hard edges between the points of its outline. */
function turned(outline) {
  const profile = outline.slice(1).flatMap(([radius, height], index) => {
    const [lastRadius, lastHeight] = outline[index];
    const length = Math.hypot(radius - lastRadius, height - lastHeight);
    const normal = [(height - lastHeight) / length, (lastRadius - radius) / length];
    return [
      [lastRadius, lastHeight, ...normal],
      [radius, height, ...normal],
    ];
  });
  return lathe(profile, 64);
}

const metal = (name, color, roughness) => ({
  name,
  pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor: 0.85, roughnessFactor: roughness },
});
const glowing = (name, color, emissiveStrength) => ({
  name,
  pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] },
  emissiveFactor: color,
  extensions: { KHR_materials_emissive_strength: { emissiveStrength } },
});

function tilt(aboutX, aboutZ) {
  const [sinX, cosX, sinZ, cosZ] = [
    Math.sin(aboutX / 2),
    Math.cos(aboutX / 2),
    Math.sin(aboutZ / 2),
    Math.cos(aboutZ / 2),
  ];
  return [cosZ * sinX, sinZ * sinX, sinZ * cosX, cosZ * cosX];
}

class GltfWriter {
  chunks = [];
  byteLength = 0;
  json = {
    asset: { version: "2.0", copyright: "MIT, as babylonjs-multi-gaussian-bloom" },
    scene: 0,
    nodes: [],
    meshes: [],
    materials: [],
    accessors: [],
    bufferViews: [],
  };

  accessor(array, type, extra) {
    const bufferView =
      this.json.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength: array.byteLength }) - 1;
    this.chunks.push(Buffer.from(array.buffer));
    this.byteLength += array.byteLength;
    const [componentType, count] = type === "VEC3" ? [5126, array.length / 3] : [5125, array.length];
    return this.json.accessors.push({ bufferView, componentType, count, type, ...extra }) - 1;
  }

  mesh({ positions, normals, indices }, material) {
    const points = Float32Array.from(positions);
    const bound = (pick) => [0, 1, 2].map((axis) => pick(...points.filter((_, index) => index % 3 === axis)));
    const attributes = {
      POSITION: this.accessor(points, "VEC3", { min: bound(Math.min), max: bound(Math.max) }),
      NORMAL: this.accessor(Float32Array.from(normals), "VEC3"),
    };
    if (!this.json.materials.includes(material)) this.json.materials.push(material);
    return (
      this.json.meshes.push({
        primitives: [
          {
            attributes,
            indices: this.accessor(Uint32Array.from(indices), "SCALAR"),
            material: this.json.materials.indexOf(material),
          },
        ],
      }) - 1
    );
  }

  node(node) {
    return this.json.nodes.push(node) - 1;
  }

  toGlb(extra) {
    const text = JSON.stringify({ ...this.json, ...extra, buffers: [{ byteLength: this.byteLength }] });
    const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
    const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
    const body = [
      words(json.length),
      Buffer.from("JSON"),
      json,
      words(this.byteLength),
      Buffer.from("BIN\0"),
      ...this.chunks,
    ];
    return Buffer.concat([Buffer.from("glTF"), words(2, 28 + json.length + this.byteLength), ...body]);
  }
}

const ORBITS = [
  { name: "ember", radius: 0.62, color: [1, 0.16, 0.03], rotation: tilt(0.9, 0.5), at: 2.6 },
  { name: "rose", radius: 0.92, color: [1, 0.06, 0.45], rotation: tilt(-0.8, -0.45), at: 0.3 },
  { name: "ice", radius: 1.25, color: [0.03, 0.5, 1], rotation: tilt(0.45, -0.6), at: 3.6 },
  { name: "gold", radius: 1.95, color: [1, 0.5, 0.1], rotation: tilt(-0.16, 0.2), at: 5.9 },
];

export function orreryGlb() {
  const gltf = new GltfWriter();
  const brass = metal("brass", [0.95, 0.62, 0.26], 0.38);
  const part = (name, shape, material, placement) =>
    gltf.node({ name, mesh: gltf.mesh(shape, material), ...placement });
  const around = (radius, angle) => ({ translation: [radius * Math.sin(angle), 0, radius * Math.cos(angle)] });

  const orbits = ORBITS.map(({ name, radius, color, rotation, at }) => {
    const light = glowing(name, color, 16);
    const bead = gltf.mesh(lathe(arc(0, 0.013, -TURN / 4, TURN / 4, 4), 8), light);
    const children = [
      part(`${name} ring`, hoop(radius, 0.026), brass),
      part(`${name} inlay`, hoop(radius - 0.05, 0.006), glowing(`${name} inlay`, color, 7)),
      part(`${name} planet`, ball(0.05 + 0.03 * radius), light, around(radius, at)),
      ...Array.from({ length: 12 }, (_, hour) =>
        gltf.node({ name: `${name} bead`, mesh: bead, ...around(radius + 0.06, (TURN * hour) / 12) }),
      ),
    ];
    return gltf.node({ name: `${name} orbit`, rotation, children: [gltf.node({ name: `spin ${name}`, children })] });
  });
  const stand = [
    [0.8, -4],
    [0.8, -1.98],
    [0.72, -1.9],
    [0.55, -1.9],
    [0.5, -1.82],
    [0.2, -1.76],
    [0.09, -1.66],
    [0.13, -1.58],
    [0.06, -1.5],
    [0, -1.5],
  ];
  const nodes = [
    ...orbits,
    part("sun", ball(0.2), glowing("sun", [1, 0.55, 0.2], 28)),
    part("meridian", hoop(1.5, 0.04), brass, { rotation: tilt(0, TURN / 4) }),
    part(
      "axle",
      turned([
        [0.012, -1.5],
        [0.012, 1.5],
        [0.06, 1.56],
        [0, 1.8],
      ]),
      brass,
    ),
    part("stand", turned(stand), brass),
    part("stand inlay", hoop(0.64, 0.01), glowing("stand inlay", [0.03, 0.5, 1], 9), { translation: [0, -1.89, 0] }),
    gltf.node({ name: "sunlight", extensions: { KHR_lights_punctual: { light: 0 } } }),
  ];
  return gltf.toGlb({
    scenes: [{ nodes }],
    extensionsUsed: ["KHR_materials_emissive_strength", "KHR_lights_punctual"],
    extensions: { KHR_lights_punctual: { lights: [{ type: "point", color: [1, 0.7, 0.4], intensity: 3 }] } },
  });
}
