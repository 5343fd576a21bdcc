import { reactive } from "@vue/reactivity";
import { TemporaryOverrides } from "../../dist/babylon/temporaryOverrides.js";

function setUp() {
  class Base {
    stored = 1;
    draw(count: number) {
      return `drew ${count}`;
    }
    get size() {
      return this.stored;
    }
    set size(size) {
      this.stored = size;
    }
  }
  class Engine extends Base {
    declare color?: object;
  }
  return { Base, engine: new Engine(), other: new Engine(), overrides: new TemporaryOverrides() };
}

test("a method, a setter and a missing property are overridden for one object, which is then as it was", () => {
  const { Base, engine, other, overrides } = setUp();
  const [{ draw }, color] = [Base.prototype, {}];
  for (const owner of [engine, reactive(engine)]) {
    overrides.set(owner, "draw", (count) => `ours ${count}`);
    overrides.set(owner, "size", 2);
    overrides.set(owner, "color", color);
    expect([engine.draw(3), owner.draw(3), other.draw(3)]).toEqual(["ours 3", "ours 3", "drew 3"]);
    expect([engine.size, other.size, engine.color]).toEqual([2, 1, color]);
    overrides.restore();
    expect([{ ...engine }, Base.prototype.draw]).toEqual([{ stored: 1 }, draw]);
  }
});

test("an override can call the one before it", () => {
  const { engine, overrides } = setUp();
  for (const word of ["inner", "outer"]) {
    const original = engine.draw;
    overrides.set(engine, "draw", (count) => `${word} ${original.call(engine, count)}`);
  }
  expect(engine.draw(1)).toBe("outer inner drew 1");
});

test("a wrapper that the app adds meanwhile stays, and never reaches an override again", () => {
  const { Base, engine, overrides } = setUp();
  overrides.set(engine, "draw", () => "ours");
  const { draw } = Base.prototype;
  Base.prototype.draw = function (count) {
    return `wrapped ${draw.call(this, count)}`;
  };
  overrides.restore();
  overrides.set(engine, "size", 5);
  expect(engine.draw(1)).toBe("wrapped drew 1");
});
