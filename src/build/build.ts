import { bundlePackage } from './bundle-package.ts';
import { bundleThrift } from './bundle-thrift.ts';
import { compileGrammars } from './compile-grammars.ts';
import { compileKernels } from './compile-kernels.ts';
import { embedZstd } from './embed-zstd.ts';

await Promise.all([compileKernels(), compileGrammars(), bundleThrift(), embedZstd()]);
await bundlePackage();
