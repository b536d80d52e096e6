import type { AudioPreview } from '../../src-main/api/desk-types.ts';

export const RATE = 22_050;

/** 16-bit mono at RATE. */
export function wavOf(samples: Float32Array): Blob {
  const pcm = Int16Array.from(samples, (sample) => Math.max(-1, Math.min(1, sample)) * 32_767);
  const words = (...values: number[]) => Uint32Array.from(values);
  const format = words(16, 0x10001, RATE, RATE * 2, 0x100002);
  return new Blob(
    ['RIFF', words(36 + pcm.byteLength), 'WAVEfmt ', format, 'data', words(pcm.byteLength), pcm],
    { type: 'audio/wav' },
  );
}

export function soundOf({ wav }: AudioPreview): Blob {
  return new Blob([Uint8Array.from(atob(wav), (character) => character.charCodeAt(0))], {
    type: 'audio/wav',
  });
}

export function base64Of(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*base64,/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
