import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const ENVIRONMENT = here('../../.cache/spark');
const PYTHON = `${ENVIRONMENT}/bin/python`;
const LOOPBACK = '127.0.0.1';

/** Two executor processes with one core each. */
export const LOCAL_CLUSTER = {
  master: 'local-cluster[2,1,1024]',
  conf: { 'spark.ui.enabled': false, 'spark.driver.host': LOOPBACK, 'spark.driver.bindAddress': LOOPBACK },
};

/** Gives the environment in which pigpipe finds that Spark, and Spark listens on the loopback address alone. */
export function installSpark() {
  if (!existsSync(PYTHON)) execFileSync('python3', ['-m', 'venv', ENVIRONMENT], { stdio: 'inherit' });
  const install = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check'];
  execFileSync(PYTHON, [...install, '-r', here('requirements-spark.txt')], { stdio: 'inherit' });
  const findHome = 'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
  return {
    SPARK_HOME: execFileSync(PYTHON, ['-c', findHome], { encoding: 'utf8' }).trim(),
    PYSPARK_PYTHON: PYTHON,
    SPARK_LOCAL_IP: LOOPBACK,
    SPARK_LOCAL_HOSTNAME: LOOPBACK,
  };
}
