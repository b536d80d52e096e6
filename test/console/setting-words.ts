import { DRIVERS } from '../../drivers/registry.ts';
import { settingsShape } from '../../src-main/station/settings/load.ts';
import { keyWords } from '../../src-renderer/settings/key-words.ts';

/** All the English that the settings forms show. Codes such as "even" or "CIV" are left as they are. */
export function settingWords() {
  const [labels, hints] = [new Set([...DRIVERS.values()].map(({ title }) => title)), new Set()];
  function walk(shape) {
    if (shape.description) hints.add(shape.description);
    for (const [key, child] of Object.entries(shape.properties ?? {})) {
      labels.add(keyWords(key));
      walk(child);
    }
    for (const each of [shape.items ?? [], shape.oneOf ?? [], shape.anyOf ?? []].flat()) walk(each);
  }
  walk(settingsShape());
  return { labels: [...labels], hints: [...hints] };
}
