#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { runPrecompiled } from './precompiled.ts';

runPrecompiled(fileURLToPath(new URL('start.js', import.meta.url)));
