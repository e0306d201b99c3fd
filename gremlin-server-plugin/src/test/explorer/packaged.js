/** The package that Maven has built, unpacked, and the commands that tests run from it. */

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const target = fileURLToPath(new URL('../../../target', import.meta.url));
const zip = readdirSync(target).find((name) => name.endsWith('-dist.zip'));
if (!zip) {
  throw new Error(`${target} has no package. Run \`mvn package -DskipTests\` first.`);
}

/** A folder that is deleted when the tests end. */
export const scratch = mkdtempSync(join(tmpdir(), 'stride-explorer-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
execFileSync('jar', ['xf', join(target, zip)], { cwd: scratch });

const launcher = join(scratch, zip.replace('-dist.zip', ''), 'bin', 'stride');
const env = { ...process.env, STRIDE_JAVA_OPTS: '-XX:TieredStopAtLevel=1' };

export function stride(args, input) {
  execFileSync('sh', [launcher, ...args], { env, input, stdio: 'pipe' });
}

/** Starts `stride explore` on a free port. `stop` gives its exit status. */
export async function explore(args, variables = {}) {
  const server = spawn('sh', [launcher, 'explore', '--port', '0', ...args], {
    env: { ...env, ...variables },
  });
  process.on('exit', () => server.kill('SIGKILL'));
  let log = '';
  server.stderr.on('data', (text) => {
    log += text;
  });
  const ended = once(server, 'close');
  const [line] = await Promise.race([
    once(server.stdout, 'data'),
    ended.then(() => Promise.reject(new Error(`stride explore has ended: ${log}`))),
  ]);
  return {
    url: String(line).trim(),
    log: () => log,
    async stop() {
      server.kill();
      return (await ended)[0];
    },
  };
}
