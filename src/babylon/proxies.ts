// An app may hold any of Babylon's objects, or ours, behind a Proxy, as Vue's `ref()` and `reactive()` do. A proxy is
// not `===` to its target, is another key in a map, and has none of its target's `#private` members.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";

/**
 * What is behind Vue's proxies. They also wrap all that is read through them, so call this before reading on.
 * A plain Proxy does not tell its target, and comes back as it is.
 */
export function unwrap<Value>(value: Value): Value {
  const target = (value as { __v_raw?: Value } | null | undefined)?.__v_raw;
  return target ? unwrap(target) : value;
}

const identities = new WeakMap<object, object>();

/** A key that an engine, a scene, a node, a particle system or a post-process shares with every proxy of it. */
export function identityOf(thing: object): object {
  let identity = identities.get(thing);
  if (!identity) {
    // A proxy may wrap what is read from it, but leaves a descriptor alone.
    identity = Object.getOwnPropertyDescriptor(thing, "onDisposeObservable")?.value ?? unwrap(thing);
    identities.set(thing, identity!);
  }
  return identity!;
}

export function isSameThing(a: object | null | undefined, b: object | null | undefined): boolean {
  return a === b || Boolean(a && b && identityOf(a) === identityOf(b));
}

/** As `indexOf`, for a list that the app may have filled with proxies. */
export function placeAmong(list: readonly object[], thing: object): number {
  for (let i = 0; i < list.length; i++) if (isSameThing(list[i], thing)) return i;
  return -1;
}

function originalAmong<Thing extends object>(list: readonly Thing[], thing: Thing): Thing {
  const place = placeAmong(list, thing);
  return unwrap(place < 0 ? thing : list[place]);
}

/** The scene itself, behind any kind of proxy. */
export function originalScene(scene: Scene): Scene {
  return originalAmong(unwrap(scene.getEngine()).scenes, scene);
}

/** The camera itself, behind any kind of proxy. */
export function originalCamera(camera: Camera): Camera {
  return originalAmong(unwrap(unwrap(camera).getScene()).cameras, camera);
}
