// What the ledger could not account for.
import type { Node } from 'typescript';
import type { Plan } from '../plan/plan.js';
import { isTestFile } from '../read/test-files.js';
import { wordingReadIn } from '../usage/ledger.js';
import type { Findings } from './findings.js';

export function noteHolds({ app, stays, replacesPipes }: Plan, findings: Findings): void {
  for (const { node, reason } of app.holds.filter(({ classes }) => !classes && stays.size > 0))
    findings.at(node, 'untraced', `This may reach any class, so all stay: ${reason}.`);
  // A test that only sends requests names no class that could stay for its sake.
  const sending = replacesPipes
    ? app.files.filter((file) => isTestFile(file) && /supertest|pactum|\.inject\(/.test(file.text))
    : [];
  const isHeld = (node: Node): boolean =>
    app.holds.some((hold) => hold.node === node && hold.classes?.some((dto) => stays.has(dto)));
  for (const node of sending.flatMap((file) => wordingReadIn(file) ?? []).filter((each) => !isHeld(each)))
    findings.at(node, 'test', "This test reads class-validator's rule names or messages. A class that moves has ours.");
}
