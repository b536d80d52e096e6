// How the recording of a message turned out.

export const COPIES = ['no-voice', 'cut', 'unended', 'whole'] as const;
export type Copy = (typeof COPIES)[number];

export const COPY_WORDS: Readonly<Record<Copy, string>> = {
  whole: 'Its voice was recorded up to its end-of-message.',
  unended: 'No end-of-message was heard, so its recording may run on into other audio.',
  cut: 'Its recording was cut off before its end-of-message.',
  'no-voice': 'No voice was recorded with it.',
};

/** What a message's `recorded` entry says, or null if it has none. */
export function copyIn(
  story: readonly { kind: string; result?: string | undefined }[],
): Copy | null {
  const result = story.find(({ kind }) => kind === 'recorded')?.result;
  return COPIES.find((copy) => copy === result) ?? null;
}
