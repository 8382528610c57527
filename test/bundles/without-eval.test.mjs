import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from '@jest/globals';

it('a Nest app checks messages and replies where generating code is forbidden', () => {
  const app = fileURLToPath(new URL('microservice-app.mjs', import.meta.url));
  const printed = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', app], { timeout: 50_000 });
  expect(JSON.parse(printed)).toEqual([
    { name: 'build', priority: 1 },
    { name: 'must not be blank', priority: 'must be greater than or equal to 1' },
    'Internal server error',
  ]);
});
