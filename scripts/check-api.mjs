// Compares the built declarations with the reports in api/. With --update it rewrites them.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const isUpdate = process.argv.includes('--update');
const silent = { default: { logLevel: 'none' } };
mkdirSync('api', { recursive: true });

for (const entry of ['index', 'core', 'locales', 'sql', 'class-validator']) {
  const file = resolve(`dist/esm/${entry}.d.ts`);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { compilerOptions: { module: 'nodenext', skipLibCheck: true, types: [] }, files: [file] },
      },
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.build/api'),
        // A type that only appears in a signature is part of the promise too.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: isUpdate,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
  if (succeeded) continue;
  console.log(
    `api/${entry}.api.md differs from .build/api/${entry}.api.md. If the change is meant, and breaks nobody, run npm run api.`,
  );
  process.exitCode = 1;
}
