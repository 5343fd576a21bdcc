import { createRequire } from "node:module";

// An import would first scan all of TypeScript for its named exports, which takes a second.
export const ts = createRequire(import.meta.url)("typescript");

export const wordsIn = (text) => text.match(/\w+/g) ?? [];

/** All that is within a node, but for types, which leave nothing in the output. */
export function nodesIn(root) {
  const nodes = [];
  const visit = (node) => {
    nodes.push(node);
    if (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)) ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return nodes;
}

/** The `a` of `{ a }`, in a literal or a pattern, which names both a member and a variable. */
export function isShorthand(node) {
  const { parent } = node;
  if (parent.name !== node) return false;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return ts.isObjectBindingPattern(parent.parent) && !parent.propertyName && !parent.dotDotDotToken;
}

export const declaresMember = (node) => ts.isObjectLiteralElementLike(node) || ts.isClassElement(node);

export function isMemberName(node) {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node || isShorthand(node);
  return parent.name === node && (ts.isPropertyAccessExpression(parent) || declaresMember(parent));
}

export const isText = (node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);

/** The name in `effect.setFloat("name", value)`. */
export function namesUniform(node) {
  const { expression, arguments: given } = node.parent;
  return isText(node) && given?.[0] === node && /\.setFloat\d?$/.test(expression.getText());
}
