#!/usr/bin/env node
import module from 'node:module';

// Compiling is a tenth of a short solve. Node 22 and later can keep compiled code, for what is imported after this.
module.enableCompileCache?.();
await import('./program.ts');
