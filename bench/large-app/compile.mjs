// One run of tsc with the given arguments. After tsc's own output, it prints its figures as JSON.
import { createRequire } from 'node:module';

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  console.log(JSON.stringify({ ms: performance.now(), cpuMs: (user + system) / 1000 }));
});
createRequire(import.meta.url)('typescript/lib/tsc.js');
