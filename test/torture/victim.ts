// One station that is killed again and again, with the relay box and the decoder that watch it.
import { setTimeout as sleep } from 'node:timers/promises';
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { numato } from '../../drivers/relays/numato/driver.ts';
import { seeded } from '../support/channel.ts';
import { freePort } from '../support/devices.ts';
import { meddled } from '../support/meddling.ts';
import { multimon } from '../support/multimon.ts';
import { startSoundRig } from '../support/sound-rig.ts';
import { newStation, until } from '../support/tocsin.ts';
import { brokenOnAir, brokenPromises, remainsOf } from './promises.ts';
import { TOKEN, Traffic } from './traffic.ts';

/** Without a sound card the audio runs this much faster, so that kills fall in all of its parts. */
const PACE = 6;
/** About the length of a weekly test. */
const ACTIVATION_MS = 11_000;
const RECOVERY_SECONDS = 240;

export class Victim {
  broken = new Set();
  /** What the station was doing at each kill. */
  moments = [];
  releases = 0;
  remains = null;
  #startMs = 1000;
  #isRelayClosed = false;

  static async create({ seed, hasCard }) {
    const victim = new Victim();
    const [postPort, port] = [await freePort(), await freePort()];
    const rig = hasCard ? await startSoundRig() : null;
    const station = newStation(null, {
      sources: [
        { type: 'folder', path: 'inbox' },
        { type: 'post', port: postPort, token: TOKEN, maxPerMinute: 60_000 },
      ],
      audio: { output: rig ? 'default' : 'none', findVoices: false },
      devices: [
        {
          type: 'numato',
          link: { type: 'tcp', host: '127.0.0.1', port },
          outputs: [{ line: 0, signal: 'air' }],
        },
      ],
    });
    const pace = rig ? 1 : PACE;
    return Object.assign(victim, {
      rig,
      station,
      pace,
      random: seeded(seed),
      launch: meddled({ pace, env: rig?.env }),
      traffic: new Traffic(station, postPort, seeded(seed + 1)),
      air: await rig?.record(),
      box: numato.simulate(linkSettings.parse({ type: 'tcp-server', port }), (line) => {
        victim.#isRelayClosed = /closed/i.test(line);
      }),
    });
  }

  /** One start, and one SIGKILL. */
  async liveAndDie() {
    const [fate, when] = [this.random(), this.random()];
    if (fate < 0.2) {
      // Start-up is mostly loading, and its last third is what touches the data.
      const starting = this.station.start(this.launch).catch(() => {});
      await sleep(this.#startMs * (0.6 + 0.4 * when));
      await this.#kill('starting');
      return void starting;
    }
    await this.#start();
    if (fate > 0.65) await this.#recover();
    const isIdle = fate > 0.65 || !(this.remains?.onAir || this.remains?.owesEnd);
    const posts = isIdle || this.random() < 0.1 ? [this.traffic.warning()] : [];
    const end = Date.now() + (when * ACTIVATION_MS * 1.2) / this.pace;
    do {
      await sleep(Math.min(300 * this.random(), Math.max(0, end - Date.now())));
      posts.push(this.traffic.other());
    } while (Date.now() < end);
    // The last message is on its way to the disk.
    await sleep(15 * this.random());
    await this.#kill();
    await Promise.all(posts);
  }

  /** A last life, in which everything that is owed must come about. */
  async finish() {
    const { station, traffic } = this;
    await this.#start();
    const files = traffic.sent.filter(({ isFile }) => isFile);
    const read = () =>
      station.log({ kind: 'received' }).filter(({ from }) => from.endsWith('.xml')).length;
    for (const file of files) file.isOwed = true;
    await until(() => read() >= files.length, 'the files', 20).catch(() => {});
    await this.#recover();
    if ((await station.stop()) !== 0) this.broken.add(`It did not stop well: ${station.errors}`);
    this.#examine();
    if (!this.air) return;
    this.heard = await multimon(await this.air.stop());
    for (const each of brokenOnAir(this.remains, this.heard)) this.broken.add(each);
  }

  /** The data folder of a station that broke a promise is kept. */
  async close() {
    await (this.broken.size > 0 ? this.station.stop('SIGKILL') : this.station.remove());
    await this.box.stop();
    await this.rig?.close();
  }

  async #start() {
    const began = Date.now();
    await this.station.start(this.launch);
    this.#startMs = Date.now() - began;
    const { waiting, waitingCount } = await this.station.view();
    if (waitingCount > waiting.length) return;
    const shown = new Set(waiting.map(({ identifier }) => identifier));
    for (const { identifier, told } of this.remains?.waiting ?? []) {
      if (told?.standby) continue;
      const { waits, isCancelled, expiresAt } = this.traffic.sent.find(
        (each) => each.identifier === identifier,
      );
      if (waits && !isCancelled && expiresAt > Date.now() && !shown.has(identifier))
        this.broken.add(`${identifier} was pending, and is not on the panel after a restart.`);
    }
  }

  /** Until all that is due has aired, and the box says that the relay is open. */
  async #recover() {
    const wasClosed = this.#isRelayClosed;
    const isClear = async () => {
      await sleep(150);
      if (this.#isRelayClosed) return false;
      const { onAir, waiting } = await this.station.view();
      return !onAir && waiting.every(({ startsAt }) => startsAt === null);
    };
    await until(isClear, 'the air to clear and the relay to open', RECOVERY_SECONDS).then(
      () => (this.releases += Number(wasClosed)),
      (error) => this.broken.add(error.message),
    );
  }

  async #kill(moment) {
    const { station } = this;
    if (station.process.exitCode !== null) this.broken.add(`It ended by itself: ${station.errors}`);
    await station.stop('SIGKILL');
    this.#examine();
    const { onAir, owesEnd } = this.remains;
    this.moments.push(moment ?? (onAir ? 'on air' : owesEnd ? 'closing an activation' : 'idle'));
  }

  #examine() {
    this.remains = remainsOf(this.station.dataDir);
    for (const each of brokenPromises(this.remains, this.traffic.sent)) this.broken.add(each);
  }
}

/** Shares the kills among stations that run side by side, and gives those stations. */
export async function torture({ kills, stations, seed, hasCard = false, onKill, onEnd }) {
  let left = kills;
  async function run(_, index) {
    const options = { seed: seed * 1000 + 2 * index, hasCard: hasCard && index === 0 };
    const victim = await Victim.create(options);
    try {
      while (left > 0 && victim.broken.size === 0) {
        left--;
        await victim.liveAndDie();
        onKill?.();
      }
      await victim.finish();
    } catch (error) {
      victim.broken.add(error.stack);
    }
    await victim.close();
    onEnd?.(victim);
    return victim;
  }
  return Promise.all(Array.from({ length: stations }, run));
}
