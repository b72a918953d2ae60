import { bundlePackage } from './bundle-package.ts';
import { compileGrammars } from './compile-grammars.ts';
import { compileKernels } from './compile-kernels.ts';
import { embedZstd } from './embed-zstd.ts';

await Promise.all([compileKernels(), compileGrammars(), embedZstd()]);
await bundlePackage();
