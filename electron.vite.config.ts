import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

// The engine and the command line run without Electron too, and are bundled by scripts/build.js.
export default defineConfig({
  main: { build: { externalizeDeps: false } },
  preload: {
    // A sandboxed window can load only one CommonJS file.
    build: { rolldownOptions: { output: { format: 'cjs', entryFileNames: 'index.cjs' } } },
  },
  renderer: {
    plugins: [vue()],
    define: { __VUE_OPTIONS_API__: false },
    build: { minify: true, chunkSizeWarningLimit: 2000, license: { fileName: 'licences.md' } },
  },
});
