// The place, in metres. The front of the building is at z = 0, with the room behind it and the terrace before it.
import { vec } from "../kit/shapes.js";

/** The height at which the door's arch and the room's vault start to curve. */
export const SPRING = 2;
export const DOOR = { radius: 1, depth: 2 };
export const ROOM = { radius: 3.4, back: -11 };
export const TERRACE = { halfWidth: 9, depth: 19 };
export const SCULPTURE = vec(0, 2.35, 10);
