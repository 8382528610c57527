// One import of an entry of the package, for start-up.mjs. Prints its figures as JSON.
const [entry] = process.argv.slice(2);

// An app has paid for Nest already.
if (entry === 'index') await import('@nestjs/core');
globalThis.gc();
const [start, heap] = [performance.now(), process.memoryUsage().heapUsed];
await import(`../dist/esm/${entry}.js`);
const ms = performance.now() - start;
globalThis.gc();
console.log(JSON.stringify({ ms, heapMb: (process.memoryUsage().heapUsed - heap) / 1e6 }));
