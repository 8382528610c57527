import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';

/**
 * Takes a release's files from the history of the repository at `root`. Its package.json is taken away, so that the
 * package's name resolves through today's, to today's build.
 */
export function unpack(release, root) {
  const { version, commit } = release;
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: root }).status !== 0) {
    throw new Error(
      `Release ${version} is commit ${commit}, which is not in this clone. ` +
        'Run `git fetch --unshallow`, or clone with the whole history.',
    );
  }
  const folder = resolve(root, '.build/releases', version);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = join(folder, 'release.tar');
  execFileSync('git', ['archive', '--output', archive, commit], { cwd: root });
  execFileSync('tar', ['-xf', archive, '-C', folder]);
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const file of [archive, join(folder, 'package.json')]) rmSync(file);
  return { ...release, root: resolve(root), folder, manifest };
}
