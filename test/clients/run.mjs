// Generates clients from the Swagger documents of the sample app and of each case, and compiles values against them.
// It runs the sources, so it needs no build. The documents and the clients are left in .build/clients/.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const OUTPUT = pathOf('../../.build/clients/');

execFileSync(process.execPath, [pathOf('../../scripts/install-if-needed.mjs'), pathOf('.')], { stdio: 'inherit' });
register('../runner/typescript-hooks.mjs', import.meta.url);

const { checkAjv, checkClients, checkCoverage, checkServer, checkWords } = await import('./checks.mjs');
const { caseDocuments, sampleDocuments } = await import('./documents.mjs');
const cases = {
  ...(await import('./cases/field-rules.mjs')).FIELD_RULES,
  ...(await import('./cases/across-fields.mjs')).ACROSS_FIELDS,
  ...(await import('./cases/types.mjs')).TYPES,
};

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT, { recursive: true });
const problems = [...(await checkCoverage(cases)), ...checkServer(cases)];
const documents = [...(await sampleDocuments()), ...(await caseDocuments(cases))];
for (const { name, document, trials } of documents) {
  writeFileSync(join(OUTPUT, `${name}.json`), JSON.stringify(document, undefined, 2));
  problems.push(...checkAjv(document, trials), ...checkWords(document, trials));
  const values = trials.flatMap(({ good, flagged = [], wrong }) => [...good, ...flagged, ...wrong]);
  console.log(`${name}: ${trials.length} inputs and replies, with ${values.length} values for each client`);
}
problems.push(...(await checkClients(documents, OUTPUT)));

for (const problem of problems) console.error(problem);
console.log(`${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
