/** Pieces of at most `length` characters, cut between words unless one word is too long. */
export function splitAtWords(text: string, length: number): string[] {
  const piece = new RegExp(`[^ ].{0,${length - 1}}(?= |$)|[^ ]{${length}}`, 'gs');
  return text.match(piece) ?? [];
}
