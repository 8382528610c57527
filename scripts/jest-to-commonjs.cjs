// Fastify's plugins `require` packages that are ESM only. Node can do that, and jest on Node 20 cannot.
const ts = require('typescript');

const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };

module.exports = { process: (source) => ({ code: ts.transpileModule(source, { compilerOptions }).outputText }) };
