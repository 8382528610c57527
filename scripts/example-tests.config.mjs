// For the tests among the docs' examples. They are compiled already, and run on the built package.
export default { test: { include: ['*spec.js'], testTimeout: 30_000, server: { deps: { external: [/\/dist\//] } } } };
