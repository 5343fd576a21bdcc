import { isSameThing, unwrap } from "./proxies.js";

type Fields = Record<PropertyKey, unknown>;
type Method = (...values: unknown[]) => unknown;

/** The prototype that an object inherits a method from, if it does. */
function prototypeWithMethod(owner: Fields, key: PropertyKey): Fields | undefined {
  let holder = owner;
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  // A getter gives its prototype something else than it gives an instance.
  return holder && holder !== owner && holder[key] === owner[key] ? holder : undefined;
}

/** One change. It is used again and again, so that a frame allocates nothing. */
class Change {
  #holder: Fields | undefined;
  #key: PropertyKey = "";
  #before: unknown;
  #written: unknown;
  /** Whether it has made a property that hides an inherited one. One that hides nothing goes back to undefined. */
  #hides = false;
  // While a prototype's method is replaced, the one object that behaves differently, and how.
  #owner: object | undefined;
  #method: Method | undefined;
  readonly #dispatch: Method;

  public constructor() {
    const methodFor = (caller: object): Method =>
      this.#owner && isSameThing(caller, this.#owner) ? this.#method! : (this.#before as Method);
    this.#dispatch = function (this: object) {
      // eslint-disable-next-line prefer-rest-params -- A rest parameter is a new array in every draw call.
      return Reflect.apply(methodFor(this), this, arguments);
    };
  }

  public write(holder: Fields, key: PropertyKey, value: unknown): void {
    const wasInherited = !Object.hasOwn(holder, key) && key in holder;
    this.#holder = holder;
    this.#key = key;
    this.#before = holder[key];
    this.#written = holder[key] = value;
    // An inherited setter adds nothing, and has to be called again.
    this.#hides = wasInherited && Object.hasOwn(holder, key);
  }

  public writeMethod(prototype: Fields, key: PropertyKey, owner: object, method: Method): void {
    this.#owner = owner;
    this.#method = method;
    this.write(prototype, key, this.#dispatch);
  }

  /** Returns whether it can be used again. It cannot if someone has wrapped its method, and so goes on calling that. */
  public undo(): boolean {
    const holder = this.#holder!;
    const isUntouched = holder[this.#key] === this.#written;
    const isWrapped = !isUntouched && this.#owner !== undefined;
    if (isUntouched && this.#hides) delete holder[this.#key];
    else if (isUntouched) holder[this.#key] = this.#before;
    this.#holder = this.#written = this.#owner = this.#method = undefined;
    if (!isWrapped) this.#before = undefined;
    return !isWrapped;
  }
}

/**
 * Changes to Babylon's objects that last for part of a frame. Between frames, the app finds them as it left them.
 * Restore them in a `finally`. Those that span several of Babylon's events are restored by frameTimeline.ts.
 */
export class TemporaryOverrides {
  readonly #changes: Change[] = [];
  #used = 0;

  public set<Owner extends object, Key extends keyof Owner>(owner: Owner, key: Key, value: Owner[Key]): void {
    const target = unwrap(owner) as Fields;
    const change = (this.#changes[this.#used++] ??= new Change());
    // A method of the owner's own would hide the prototype's until it is deleted, and after one `delete` V8 keeps an
    // object as a hash table for good. Every draw call of the app would pay for that.
    const isMethod = typeof value === "function" && typeof target[key] === "function";
    const prototype = isMethod ? prototypeWithMethod(target, key) : undefined;
    if (prototype) change.writeMethod(prototype, key, target, value as Method);
    else change.write(target, key, value);
  }

  /** Latest first. A value that someone else has written in the meantime stays. */
  public restore(): void {
    while (this.#used > 0) if (!this.#changes[--this.#used].undo()) this.#changes[this.#used] = new Change();
  }
}
