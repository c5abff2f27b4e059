import path from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  root: path.resolve(import.meta.dirname, '../renderer'),
  // Relative, because the page is loaded from the app's own scheme, from `/` and from `/demo/`.
  base: './',
  resolve: { alias: { 'app-icon.svg': path.resolve(import.meta.dirname, 'icons/nightjar.svg') } },
  plugins: [svelte({ configFile: false, compilerOptions: { runes: true } })],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'chrome114',
    // The largest is what the window starts with. If it outgrows this, see what should be `lazy`.
    chunkSizeWarningLimit: 700,
    // Styles are small, and as one file their order does not depend on the screen that is opened first.
    cssCodeSplit: false,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
