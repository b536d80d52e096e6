const MAX_LINE_LENGTH = 4096;

/** Takes bytes cut anywhere, and gives the lines that they complete. Overlong ones are dropped. */
export function createLineReader(end = /[\r\n]/): (bytes: Buffer) => string[] {
  let unfinished = '';
  return (bytes) => {
    const lines = (unfinished + bytes.toString('latin1')).split(end);
    unfinished = (lines.pop() ?? '').slice(0, MAX_LINE_LENGTH + 1);
    return lines
      .filter((line) => line.length <= MAX_LINE_LENGTH)
      .map((line) => line.trim())
      .filter(Boolean);
  };
}
