import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const ENVIRONMENT = here('../../.cache/python');

export const PYTHON = `${ENVIRONMENT}/bin/python`;

export default function installPythonReaders() {
  if (!existsSync(PYTHON)) execFileSync('python3', ['-m', 'venv', ENVIRONMENT], { stdio: 'inherit' });
  const install = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', here('requirements.txt')];
  execFileSync(PYTHON, install, { stdio: 'inherit' });
}
