// Fails if a program written for a release would break on today's build. It needs `npm run build` and the git history.
import { checkApi } from './api.mjs';
import { checkExamples } from './examples.mjs';
import { RELEASES } from './releases.mjs';
import { problemsOf } from './review.mjs';
import { REVIEWED_CHANGES } from './reviewed-changes.mjs';
import { checkSampleApp } from './sample-app.mjs';
import { checkTypeTests } from './type-tests.mjs';
import { unpack } from './unpack.mjs';

// The sample app is first, so that its specs run in their own process while the rest is compiled in this one.
const CHECKS = [checkSampleApp, checkApi, checkTypeTests, checkExamples];

const findings = [];
for (const { version, commit } of RELEASES) {
  const release = unpack({ version, commit }, '.');
  const found = await Promise.all(CHECKS.map(async (check) => check(release)));
  findings.push(...found.flat().map((finding) => ({ version, ...finding })));
}

const problems = problemsOf(findings, REVIEWED_CHANGES);
const versions = RELEASES.map(({ version }) => version).join(', ');
console.log(problems.join('\n\n') || `The API, type tests, examples and sample app of ${versions} hold on this build.`);
process.exitCode = problems.length > 0 ? 1 : 0;
