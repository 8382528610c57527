// A bundler keeps each call at the top of a module, as it might have an effect, and with it all that the call names.
// In this library a top-level variable's initialiser only makes its value, so the build says so of each.
// What must happen on import belongs in a statement of its own, or in the static block of the class that needs it.

/** Syntax that a bundler can drop unaided, if it can drop all that is inside. */
const INERT = {
  Literal: () => [],
  Identifier: () => [],
  ArrowFunctionExpression: () => [],
  FunctionExpression: () => [],
  ClassExpression: () => [],
  TemplateLiteral: ({ expressions }) => (expressions.length === 0 ? [] : undefined),
  ArrayExpression: ({ elements }) => elements,
  ObjectExpression: ({ properties }) => properties,
  Property: ({ computed, value }) => (computed ? undefined : [value]),
};

const isInert = (node) => INERT[node.type]?.(node)?.every(isInert) ?? false;

/** The mark covers a call but not its arguments, so anything else goes inside a function that is called at once. */
function marked(node, text) {
  const isPlainCall = /^(?:Call|New)Expression$/.test(node.type) && [node.callee, ...node.arguments].every(isInert);
  return `/* @__PURE__ */ ${isPlainCall ? text : `(function () { return ${text}; })()`}`;
}

/** A rollup output plugin that lets an app's bundler drop each top-level variable that the app does not use. */
export const droppableDeclarations = {
  name: 'droppable-declarations',
  renderChunk(code) {
    const initialisers = this.parse(code)
      .body.flatMap((statement) => statement.declarations ?? [])
      .flatMap(({ init }) => (init && !isInert(init) ? [init] : []));
    return initialisers.reduceRight(
      (text, node) => text.slice(0, node.start) + marked(node, code.slice(node.start, node.end)) + text.slice(node.end),
      code,
    );
  },
};
