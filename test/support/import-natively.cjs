// Takes the place of io/import-module.ts where a test's modules lie outside the project, as Vite loads none there.
exports.importModule = (specifier) => import(specifier);
