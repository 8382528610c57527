// Points jest at the TypeScript sources: `./x.js` is `./x.ts`, and the package's own name is `src/`.
const { join } = require('node:path');

const OWN_ENTRY = /^nestjs-constraints(?:\/(\w+))?$/;

module.exports = (request, options) => {
  const entry = OWN_ENTRY.exec(request);
  if (entry) return join(__dirname, '..', 'src', `${entry[1] ?? 'index'}.ts`);
  if (request.startsWith('.') && !options.basedir.includes('node_modules')) {
    try {
      return options.defaultResolver(request.replace(/\.(c?)js$/, '.$1ts'), options);
    } catch {
      // A file that really is JavaScript.
    }
  }
  return options.defaultResolver(request, options);
};
