import { wrapMethod } from "../../dist/babylon/linear/wrapMethod.js";

function setUp() {
  class Owner {
    say(word: string) {
      return word;
    }
  }
  const owner = new Owner();
  const unwrap = wrapMethod(owner, "say", (below) => (word) => `(${below().call(owner, word)})`);
  return { Owner, owner, unwrap };
}

test("a wrapper that is put on the prototype later is called, and no property stays behind", () => {
  const { Owner, owner, unwrap } = setUp();
  Owner.prototype.say = (word) => `${word}!`;
  expect(owner.say("hi")).toBe("(hi!)");
  unwrap();
  expect([owner.say("hi"), Object.keys(owner)]).toEqual(["hi!", []]);
});

test("the app's wrapper around ours stays, and ours then only passes calls on", () => {
  const { owner, unwrap } = setUp();
  const ours = owner.say;
  owner.say = (word) => `[${ours(word)}]`;
  unwrap();
  expect(owner.say("hi")).toBe("[hi]");
});

test("wrappers that are taken away in the order that they came leave nothing behind", () => {
  const owner = Object.create({ speak: () => "hello" });
  const removals = ["!", "?"].map((mark) => wrapMethod(owner, "speak", (below) => () => below()() + mark));
  expect(owner.speak()).toBe("hello!?");
  for (const remove of removals) remove();
  expect([owner.speak(), Object.hasOwn(owner, "speak")]).toEqual(["hello", false]);
});
