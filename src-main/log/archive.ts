// Where the audio as aired is kept: a folder a month, beside the log.

/** Relative to the data folder, with forward slashes, so that the folder can be moved. */
export function recordingPath(startedAt: number, label: string): string {
  const month = new Date(startedAt).toISOString().slice(0, 7);
  return `audio/${month}/${fileStamp(startedAt)}-${label}.wav`;
}

/** A time as every system allows it in a file's name: 20270301T120000000Z. */
export function fileStamp(time: number): string {
  return new Date(time).toISOString().replace(/[-:.]/g, '');
}
