// The word lists of zxcvbn-ts. They take tens of megabytes, so only a worker imports this file.
import { adjacencyGraphs, dictionary as common } from '@zxcvbn-ts/language-common';
import { dictionary as english } from '@zxcvbn-ts/language-en';
import { dictionary as spanish } from '@zxcvbn-ts/language-es-es';
import { dictionary as french } from '@zxcvbn-ts/language-fr';
import { WordLists } from './guessable.ts';

export function loadWordLists(): WordLists {
  const lists = Object.entries({ ...common, ...english, ...spanish, ...french });
  const isRanked = (name: string) => /^(commonWords|wikipedia|passwords)/.test(name);
  return new WordLists(
    lists.filter(([name]) => isRanked(name)).map(([, words]) => words),
    lists.filter(([name]) => !isRanked(name)).map(([, words]) => words),
    [adjacencyGraphs.qwerty, adjacencyGraphs.azerty],
  );
}
