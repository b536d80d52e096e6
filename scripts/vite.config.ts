// Bundles the console with the catalogues, and writes the shell's share of them beside it.
import { basename } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { readCatalogue, readTranslations } from './translations/catalogue.ts';
import { translationProblem } from './translations/check.ts';

const catalogues: Plugin = {
  name: 'catalogues',
  load(path) {
    if (!path.endsWith('.po')) return null;
    const locale = basename(path, '.po');
    for (const entry of readCatalogue(locale)) {
      const problem = translationProblem(entry);
      if (problem) this.warn(`locales/${locale}.po: "${entry.english}" ${problem}`);
    }
    const { desktop = {}, ...rest } = readTranslations(locale);
    const fileName = `desktop/${locale}.json`;
    this.emitFile({ type: 'asset', fileName, source: JSON.stringify(desktop) });
    return `export default ${JSON.stringify(rest)};`;
  },
};

export default defineConfig({
  plugins: [react(), catalogues],
  // The page's content security policy allows no data: addresses.
  build: {
    outDir: '../dist/console',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
  },
});
