// The pictures that displays ask for. An address in an alert is as untrusted as one for its audio.
import type { Picture } from '../../drivers/contract.ts';
import type { LogWriter } from '../log/writer.ts';
import { netCause } from '../net/failure.ts';
import { HttpClient } from '../net/http-client.ts';
import type { Network } from '../net/network.ts';
import type { Picture as Source } from '../translate/alert.ts';
import { MAX_PICTURE_BYTES, pictureType } from '../translate/picture.ts';
import type { Aired } from './state.ts';

const DOWNLOAD_MS = 30_000;
const PICTURES_KEPT = 4;

export class Pictures {
  readonly #network: () => Network;
  readonly #writer: LogWriter;
  readonly #kept = new Map<number, Promise<Picture | null>>();
  readonly #stopping = new AbortController();

  constructor(network: () => Network, writer: LogWriter) {
    this.#network = network;
    this.#writer = writer;
  }

  async of({ id, alert }: Aired): Promise<Picture | null> {
    if (!alert.picture) return null;
    const picture = this.#kept.get(id) ?? this.#load(id, alert.picture);
    this.#kept.set(id, picture);
    for (const old of [...this.#kept.keys()].slice(0, -PICTURES_KEPT)) this.#kept.delete(old);
    return picture;
  }

  stop(): void {
    this.#stopping.abort();
  }

  async #load(message: number, source: Source): Promise<Picture | null> {
    try {
      const bytes =
        source.kind === 'link'
          ? await this.#download(source.uri)
          : Buffer.from(source.base64, 'base64');
      const type = pictureType(bytes);
      if (!type) throw new Error('it is not a JPEG, PNG, GIF or WebP file');
      return { type, bytes };
    } catch (error) {
      const reason = `Its picture could not be had (${netCause(error)}), so the crawl runs without it.`;
      if (!this.#stopping.signal.aborted) this.#writer.append({ kind: 'note', message, reason });
      return null;
    }
  }

  async #download(uri: string): Promise<Buffer> {
    const http = new HttpClient(this.#network());
    try {
      const answer = await http.request({
        url: new URL(uri),
        silenceMs: DOWNLOAD_MS,
        totalMs: DOWNLOAD_MS,
        signal: this.#stopping.signal,
      });
      return await answer.orFail().bytes(MAX_PICTURE_BYTES);
    } finally {
      await http.close();
    }
  }
}
