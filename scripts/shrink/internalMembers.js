// Which members nothing can know by name but the code that is being compiled. A name is judged as a whole: one doubtful
// use anywhere keeps it everywhere, so objects that fit each other by their shape still do.
import { Neighbours } from "./neighbours.js";
import { declaresMember, isMemberName, isShorthand, isText, nodesIn, ts, wordsIn } from "./syntax.js";

const { TypeFlags, SymbolFlags, SignatureKind, SyntaxKind } = ts;

/** Follows types, and collects in `kept` the names that leave our code or are handled as text. */
class Escapes {
  kept = new Set();
  neighbours = new Neighbours();
  #checker;
  #isOwnFile;
  #escaped = new Set();
  #met = new Map();

  constructor(checker, isOwnFile) {
    this.#checker = checker;
    this.#isOwnFile = isOwnFile;
  }

  isOwn(symbol) {
    return !!symbol?.declarations?.length && symbol.declarations.every((node) => this.#isOwnFile(node.getSourceFile()));
  }

  /** Keeps every name that can be reached from a value of this type. */
  escape(whole) {
    for (const type of this.#partsOf(whole)) {
      if (this.#escaped.has(type) || !(type.flags & TypeFlags.Object)) continue;
      this.#escaped.add(type);
      for (const inner of this.#argumentsOf(type)) this.escape(inner);
      if (this.#isForeign(type)) continue;
      for (const member of this.#membersOf(type)) {
        this.kept.add(member.name);
        if (!member.declarations || this.isOwn(member)) this.escape(this.#checker.getTypeOfSymbol(member));
      }
      for (const index of this.#checker.getIndexInfosOfType(type)) this.escape(index.type);
      for (const inner of this.#signaturesOf(type).flat()) this.escape(inner);
    }
  }

  /** A value of one type is taken for the other. Which way does not matter, since callbacks turn it around. */
  meet(one, other) {
    if (one === other || this.#met.get(one)?.has(other)) return;
    this.#met.set(one, (this.#met.get(one) ?? new Set()).add(other));
    for (const a of this.#partsOf(one)) for (const b of this.#partsOf(other)) if (a !== b) this.#meetParts(a, b);
  }

  /** An object is made with this type, or read by it. */
  hold(type) {
    const parts = this.#partsOf(type).filter(({ flags }) => flags & TypeFlags.Object);
    if (parts.length > 0) this.neighbours.join(...parts);
  }

  #meetParts(a, b) {
    if (this.#isOpaque(a) || this.#isOpaque(b)) return [a, b].forEach((type) => this.escape(type));
    if (!(a.flags & b.flags & TypeFlags.Object)) return;
    const pairUp = (ones, others) => ones.forEach((type, i) => others[i] && this.meet(type, others[i]));
    if (this.#checker.isArrayLikeType(a) && this.#checker.isArrayLikeType(b)) {
      const [ones, others] = [a, b].map((type) => type.getNumberIndexType());
      return ones && others && this.meet(ones, others);
    }
    pairUp(this.#argumentsOf(a), this.#argumentsOf(b));
    if (this.#isForeign(a) && this.#isForeign(b)) return;
    this.neighbours.join(a, b);
    for (const one of this.#signaturesOf(a)) for (const other of this.#signaturesOf(b)) pairUp(one, other);
    for (const [type, other] of [
      [a, b],
      [b, a],
    ]) {
      if (this.#isForeign(type)) continue;
      for (const member of this.#membersOf(type)) {
        const twin = other.getProperty(member.name);
        // Foreign objects have members that their types do not list. Our classes show only what is asked of them.
        const isShown = this.#isForeign(other) && !type.isClass();
        if (isShown || (twin && !(this.isOwn(twin) && this.isOwn(member)))) this.kept.add(member.name);
        if (twin) this.meet(this.#checker.getTypeOfSymbol(member), this.#checker.getTypeOfSymbol(twin));
      }
    }
  }

  #partsOf(type) {
    const known = type.flags & TypeFlags.Instantiable ? this.#checker.getBaseConstraintOfType(type) : type;
    if (!known) return [this.#checker.getUnknownType()];
    return known.isUnionOrIntersection() ? known.types.flatMap((part) => this.#partsOf(part)) : [known];
  }

  /** `any`, `unknown`, `object`, `{}` and records: whoever holds one can reach its members only as text. */
  #isOpaque(type) {
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive)) return true;
    if (!(type.flags & TypeFlags.Object) || type.objectFlags & ts.ObjectFlags.ObjectLiteral) return false;
    return !!type.getStringIndexType() || type.getProperties().length + this.#signaturesOf(type).length === 0;
  }

  /** `Partial<Ours>` is declared by TypeScript, but its members are ours. */
  #isForeign(type) {
    if (type.objectFlags & ts.ObjectFlags.Mapped) return false;
    return this.#checker.isTupleType(type) || (!!type.symbol?.declarations && !this.isOwn(type.symbol));
  }

  #membersOf(type) {
    return type.getProperties().filter(({ name }) => name[0] !== "#");
  }

  #argumentsOf(type) {
    if (!(type.objectFlags & ts.ObjectFlags.Reference)) return type.aliasTypeArguments ?? [];
    return this.#checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
  }

  /** For each, the result and then the parameters. */
  #signaturesOf(type) {
    return [SignatureKind.Call, SignatureKind.Construct]
      .flatMap((kind) => this.#checker.getSignaturesOfType(type, kind))
      .map((call) => [call.getReturnType(), ...call.parameters.map((given) => this.#checker.getTypeOfSymbol(given))]);
  }
}

/** The type that a member is read from, if this name reads one. */
function holderOf(name, checker) {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) return checker.getTypeAtLocation(parent.expression);
  if (ts.isBindingElement(parent)) return checker.getTypeAtLocation(parent.parent);
  const literal = parent.parent;
  if (ts.isObjectLiteralExpression(literal) && ts.isAssignmentTarget(literal))
    return checker.getTypeOfAssignmentPattern(literal);
}

const isValue = (node) =>
  (ts.isExpression(node) && ts.isExpressionNode(node) && !isMemberName(node)) ||
  (ts.isIdentifier(node) && isShorthand(node) && !ts.isBindingElement(node.parent));

/** These are generic, so their parameters' types do not show that they take members by name. */
const REFLECTION = /^(Reflect\.|Object\.(?!assign|freeze)|Proxy$)/;

function followMember(name, checker, escapes) {
  const holder = holderOf(name, checker);
  if (holder) {
    escapes.hold(holder);
    const member = checker.getApparentType(holder.getNonNullableType()).getProperty(name.text);
    if (!escapes.isOwn(member) || !(member.flags & SymbolFlags.ClassMember)) escapes.kept.add(name.text);
  } else if (checker.getTypeAtLocation(name.parent.parent).flags & TypeFlags.Any) {
    // Spreading an `any` makes the whole literal one.
    escapes.kept.add(name.text);
    escapes.escape(checker.getTypeAtLocation(name));
  }
  if (declaresMember(name.parent) && name.getSourceFile().text.slice(name.parent.pos, name.end).includes("@keepName"))
    escapes.kept.add(name.text);
}

function followCall(call, checker, escapes) {
  const given = (call.arguments ?? []).map((argument) => checker.getTypeAtLocation(argument));
  const called = call.expression.getText();
  if (called === "Object.assign") for (const type of given.slice(1)) escapes.meet(type, given[0]);
  if (REFLECTION.test(called)) escapes.escape(given[0]);

  // Within a generic function of ours, what was passed is known only as `T`.
  const { declaration } = checker.getResolvedSignature(call) ?? {};
  const generics = (declaration?.typeParameters ?? declaration?.parent.typeParameters)?.map(({ name }) => name.text);
  if (!generics || !escapes.isOwn(declaration.symbol)) return;
  for (const [i, type] of given.entries()) {
    const parameter = declaration.parameters[i] ?? declaration.parameters.at(-1);
    if (wordsIn(parameter.getText()).some((word) => generics.includes(word))) escapes.escape(type);
  }
}

/** The keys that `holder[key]` can have, if they are a few names that the holder declares. */
function namedKeys({ expression, argumentExpression }, checker) {
  const [holder, key] = [expression, argumentExpression].map((node) => checker.getTypeAtLocation(node));
  const keys = key.isUnion() ? key.types : [key];
  const isDeclared = (each) => each.isStringLiteral() && holder.getProperty(each.value);
  return keys.every(isDeclared) ? keys.map(({ value }) => value) : null;
}

/** What has its members listed, or reached by a computed key, or is cast in a way that hides what it is taken for. */
function handledAsText(node, checker) {
  if (ts.isForInStatement(node)) return node.expression;
  if (ts.isComputedPropertyName(node) && ts.isBindingElement(node.parent)) return node.parent.parent;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.InKeyword) return node.right;
  if (ts.isAsExpression(node) && node.type.kind === SyntaxKind.NeverKeyword) return node.expression;
  if (ts.isFunctionLike(node) && node.type && ts.isTypePredicateNode(node.type)) return node.type.type;
  if (!ts.isElementAccessExpression(node) || namedKeys(node, checker)) return;
  if (!(checker.getTypeAtLocation(node.argumentExpression).flags & TypeFlags.NumberLike)) return node.expression;
}

const CHOICES = [SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken];

function isAlternative(node) {
  const { parent } = node;
  if (!isValue(node)) return false;
  if (ts.isConditionalExpression(parent)) return node !== parent.condition;
  if (ts.isBinaryExpression(parent)) return CHOICES.includes(parent.operatorToken.kind);
  return ts.isArrayLiteralExpression(parent) && !ts.isAssignmentTarget(parent);
}

function typeOfChoice(choice, checker) {
  const type = checker.getTypeAtLocation(choice);
  return ts.isArrayLiteralExpression(choice) ? type.getNumberIndexType() : type;
}

/** Tells `escapes` where one node lets names out. */
function follow(node, checker, escapes) {
  const typeOf = (of) => checker.getTypeAtLocation(of);
  if (isText(node)) escapes.kept.add(node.text);
  if (isMemberName(node)) followMember(node, checker, escapes);
  if (ts.isCallOrNewExpression(node)) followCall(node, checker, escapes);
  if (ts.isElementAccessExpression(node)) for (const key of namedKeys(node, checker) ?? []) escapes.kept.add(key);
  const asText = handledAsText(node, checker);
  if (asText) escapes.escape(typeOf(asText));
  if (ts.isObjectLiteralExpression(node)) escapes.hold(typeOf(node));
  // A choice between two types can have just the one of fewer members.
  if (isAlternative(node)) escapes.meet(typeOf(node), typeOfChoice(node.parent, checker));
  if (ts.isSpreadAssignment(node)) escapes.meet(typeOf(node.expression), typeOf(node.parent));
  if (ts.isBindingElement(node) && node.dotDotDotToken && ts.isObjectBindingPattern(node.parent))
    escapes.meet(typeOf(node.parent), typeOf(node.name));
  if (ts.isClassLike(node)) {
    const instance = checker.getDeclaredTypeOfSymbol(typeOf(node).symbol);
    escapes.hold(instance);
    escapes.hold(checker.getTypeOfSymbol(instance.symbol));
    for (const base of node.heritageClauses?.flatMap(({ types }) => types) ?? []) escapes.meet(instance, typeOf(base));
  }
  // An argument, an assignment, a result, a member's value or a cast. A pattern's members are followed one by one.
  const expected = isValue(node) && checker.getContextualType(node);
  if (expected && !expected.pattern) escapes.meet(typeOf(node), expected);
}

/**
 * @param files The code that is compiled.
 * @param isOwnFile Where members may be shortened. What other files declare is foreign.
 * @param entries The modules whose exports are promised.
 * @returns The names that may be shortened, the neighbours of each, and the names that can be reached from the entries.
 */
export function internalMembers(program, { files, isOwnFile, entries }) {
  const checker = program.getTypeChecker();
  const escapes = new Escapes(checker, isOwnFile);
  for (const exported of entries.flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)))) {
    const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & SymbolFlags.Value) escapes.escape(checker.getTypeOfSymbol(symbol));
    if (symbol.flags & SymbolFlags.Type) escapes.escape(checker.getDeclaredTypeOfSymbol(symbol));
  }
  const promised = new Set(escapes.kept);

  // What we only ever read was made by someone else.
  const made = new Set();
  for (const file of files) {
    for (const node of nodesIn(file)) {
      follow(node, checker, escapes);
      if (isMemberName(node) && (declaresMember(node.parent) || ts.isAssignmentTarget(node.parent)))
        (isOwnFile(file) ? made : escapes.kept).add(node.text);
    }
  }
  // The language itself asks for these, and Babylon's private members start with an underscore.
  const isImplied = (name) => /^(_|(toString|toJSON|valueOf|then|next|done|value|return|throw)$)/.test(name);
  const internal = [...made].filter((name) => !escapes.kept.has(name) && !isImplied(name));
  return { internal, neighbours: escapes.neighbours.among(internal), promised };
}
