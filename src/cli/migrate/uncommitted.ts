import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';

/** Those of these files that git could not bring back as they are now. Outside a repository, or without git, none. */
export function uncommitted(paths: readonly string[]): string[] {
  return paths.filter((path) => {
    const args = ['--literal-pathspecs', '--no-optional-locks', 'status', '--porcelain', '--', path];
    const { status, stdout } = spawnSync('git', args, { cwd: dirname(path), encoding: 'utf8' });
    return status === 0 && stdout !== '';
  });
}
