import type { FindRecording } from '../audio/activation.ts';
import { localRecordings } from '../audio/recordings.ts';
import type { RelayAudio } from '../audio/relay-audio.ts';
import { type AudioRenderer, createRenderer } from '../audio/renderer.ts';
import type { AudioSettings } from '../audio/settings.ts';
import { HttpClient } from '../net/http-client.ts';
import type { Network } from '../net/network.ts';
import { Downloads } from './downloads.ts';

export interface AudioSetUp {
  readonly settings: AudioSettings;
  /** Where the settings' relative paths start. */
  readonly baseDir: string;
  readonly network: Network;
}

/** The audio renderer as the settings describe it, with the downloads that it takes its audio from. */
export function openRenderer(
  { settings, baseDir, network }: AudioSetUp,
  relayAudio?: RelayAudio,
): AudioRenderer & { readonly downloads: Downloads } {
  const http = new HttpClient(network);
  const downloads = new Downloads(http, localRecordings(settings, baseDir));
  const findRecording: FindRecording = (recording, signal) =>
    recording.kind === 'relay' && relayAudio
      ? relayAudio.find(recording, signal)
      : downloads.find(recording, signal);
  const renderer = createRenderer({ settings, baseDir, findRecording });
  return {
    ...renderer,
    downloads,
    async close() {
      await Promise.all([renderer.close(), downloads.close()]);
    },
  };
}
