// The entry of the standalone bundle. A program's modules are evaluated only when it is asked for.

export async function runCommand(words: readonly string[]): Promise<void> {
  await (await import('../cli/main.ts')).main(words);
}

export async function serveAsWorker(): Promise<void> {
  await import('../runtime/threads/worker.ts');
}
