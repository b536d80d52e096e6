// A streaming server that does as it is told, and a voice whose every second can be told apart.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

export const HTTP = 'HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\n\r\n';
export const NOT_FOUND = 'HTTP/1.0 404 Not Found\r\n\r\n';
/** In an answer: the connection is reset, or is left open for good. */
export const RESET = Symbol('reset');
export const HANG = Symbol('hang');

/** Of MP3 at 64 kbit/s. */
export const BYTES_A_SECOND = 8000;
const pitchOf = (second) => 300 + 50 * second;

/** A note for each second from `from` up to `to`, each higher than the last. Needs ffmpeg. */
export function scale(from, to, { rate = 22050, channels = 1, format = 'mp3', filter } = {}) {
  const notes = `0.3*sin(2*PI*t*(${pitchOf(from)}+50*floor(t)))`;
  const mp3 = ['-b:a', '64k', '-write_xing', '0', '-id3v2_version', '0'];
  return execFileSync('ffmpeg', [
    ...['-v', 'error', '-f', 'lavfi', '-i', `aevalsrc=${notes}:s=${rate}:d=${to - from}`],
    ...(filter ? ['-af', filter] : []),
    ...['-ac', `${channels}`, ...(format === 'mp3' ? mp3 : []), '-f', format, '-'],
  ]);
}

export function range(from, to) {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

/** The seconds of the scale in a 48 kHz WAV file, in order, by counting zero crossings. */
export function secondsHeard(wav) {
  const bytes = Buffer.from(wav).subarray(44);
  const tenthBytes = 9600;
  const runs = [];
  for (let start = 0; start + tenthBytes <= bytes.length; start += tenthBytes) {
    let crossings = 0;
    for (let at = start + 2; at < start + tenthBytes; at += 2) {
      if (bytes.readInt16LE(at) >= 0 !== bytes.readInt16LE(at - 2) >= 0) crossings++;
    }
    const second = Math.round((5 * crossings - pitchOf(0)) / 50) + 0;
    if (runs.at(-1)?.second === second) runs.at(-1).tenths++;
    else runs.push({ second, tenths: 1 });
  }
  return runs
    .filter(({ second }) => second >= 0)
    .flatMap(({ second, tenths }) => Array(Math.floor((tenths + 2) / 10)).fill(second));
}

/**
 * `answer(path, nth)` gives the parts of the answer to the nth request for a path, from 0. A number
 * is a pause in seconds. After the last part the connection is closed cleanly.
 */
export async function streamingServer(context, answer, host = '127.0.0.1') {
  const requests = [];
  const open = new Set();
  const server = createServer((socket) => {
    open.add(socket.on('error', () => {}).on('close', () => open.delete(socket)));
    socket.once('data', async (data) => {
      const path = String(data).split(' ')[1];
      const nth = requests.filter((each) => each.path === path).length;
      requests.push({ path, text: String(data) });
      for (const part of answer(path, nth)) {
        if (part === HANG) return;
        if (part === RESET) return socket.resetAndDestroy();
        if (typeof part === 'number') await sleep(1000 * part);
        else socket.write(part);
      }
      socket.end();
    });
  });
  await once(server.listen(0, host), 'listening');
  context.onTestFinished(() => {
    server.close();
    for (const socket of open) socket.destroy();
  });
  const { port } = server.address();
  return { origin: `http://${host}:${port}`, port, requests, open };
}
