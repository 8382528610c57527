// Fails if a program written for a release would break on today's build. It needs `npm run build` and the git history.
import { checkApi } from './api.mjs';
import { checkCommandLine } from './command-line.mjs';
import { checkExamples } from './examples.mjs';
import { RELEASES } from './releases.mjs';
import { skipRepeats } from './repeats.mjs';
import { problemsOf } from './review.mjs';
import { REVIEWED_CHANGES } from './reviewed-changes.mjs';
import { checkSampleApp } from './sample-app.mjs';
import { checkTypeTests } from './type-tests.mjs';
import { unpack } from './unpack.mjs';

// The sample app is first, so that its specs run in their own process while the rest is compiled in this one.
const CHECKS = [checkSampleApp, checkCommandLine, checkApi, checkTypeTests, checkExamples];

const isNew = skipRepeats();
const findings = [];
for (const entry of RELEASES) {
  const release = unpack(entry, '.');
  const found = await Promise.all(CHECKS.map(async (check) => check(release, isNew)));
  findings.push(...found.flat().map((finding) => ({ version: release.version, ...finding })));
}

const problems = problemsOf(findings, REVIEWED_CHANGES);
const versions = RELEASES.map(({ version }) => version).join(', ');
const success = `The API, type tests, examples, sample app and command line of ${versions} hold on this build.`;
console.log(problems.join('\n\n') || success);
process.exitCode = problems.length > 0 ? 1 : 0;
