import { execFileSync } from 'node:child_process';

export function git(folder, ...args) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  return execFileSync('git', [...settings, ...args], { cwd: folder, encoding: 'utf8', stdio: 'pipe' }).trim();
}

export function commitAll(folder, message) {
  git(folder, 'add', '.');
  git(folder, 'commit', '-m', message);
}
