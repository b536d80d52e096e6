// The real queue, log, scheduler and review on a clock that the test moves. Only the sound is left out.
import { setImmediate as breathe } from 'node:timers/promises';
import { AirRunner } from '../../src-main/air/runner.ts';
import { Compliance } from '../../src-main/compliance/compliance.ts';
import { reviewWeeks } from '../../src-main/compliance/review/weeks.ts';
import { templatesOf } from '../../src-main/desk/drafts.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { openForWriting } from '../../src-main/log/database.ts';
import { LogReader } from '../../src-main/log/reader.ts';
import { LogWriter } from '../../src-main/log/writer.ts';
import { formatHeader, issuedField } from '../../src-main/same/header.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { policyOf, ruleContextFor } from '../../src-main/station/settings/slices.ts';
import { judgeRadio } from '../../src-main/translate/radio.ts';

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

export class SimulatedStation {
  sources = ['IPAWS', 'LP-1', 'LP-2'];
  /** What went out, as the transmitter saw it. */
  transmitted = [];
  isRunning = false;

  constructor(dataDir, settings, time, random = seededRandom(7)) {
    Object.assign(this, { dataDir, time, random, now: () => this.time });
    this.configure(settings);
    this.db = openForWriting(dataDir);
    this.db.pragma('synchronous = OFF');
    this.reader = new LogReader(this.db, dataDir);
    this.writer = new LogWriter(this.db, { now: this.now, practice: false, report() {} });
    this.start();
  }

  configure(settings) {
    const station = { id: 'KXYZ/FM', timeZone: 'America/Chicago', areas: ['017031'] };
    this.configuration = configure(
      { ...settings, station: { ...station, ...settings.station } },
      this.dataDir,
    );
  }

  start() {
    const { reader, writer, now, random } = this;
    const play = async ({ item }) => {
      this.transmitted.push({ at: this.time, event: item.alert.events[0], by: item.sentBy });
      return { result: 'aired', reason: null, messageComplete: true, notes: [], audio: null };
    };
    const policy = policyOf(this.configuration);
    const transmitter = { play, stop() {} };
    this.health = new HealthBoard(now).on('entry', (entry) => writer.append(entry));
    this.runner = new AirRunner({ policy, practice: false, reader, writer, transmitter, now });
    this.runner.start(true);
    this.compliance = new Compliance({
      settings: () => this.configuration.settings,
      templates: () =>
        templatesOf(this.configuration.settings.desk, this.configuration.settings.station),
      ruleContext: () => ruleContextFor(this.configuration, now()),
      testedSources: () => this.sources,
      runner: this.runner,
      health: this.health,
      ...{ reader, writer, now, random },
    });
    this.isRunning = true;
    this.compliance.tick();
  }

  async stop() {
    this.isRunning = false;
    await this.runner.stop();
  }

  async close() {
    await this.stop();
    this.writer.close();
  }

  /** Stops on the way wherever the queue or the scheduler has something due. */
  async runUntil(end, stride = 2 * DAY) {
    while (this.isRunning && this.time < end) {
      const due = [
        ...Object.values(this.compliance.reading.planned).map((at) => at && at + 2000),
        ...[...this.runner.state.waiting].map(({ startsAt }) => startsAt),
      ];
      this.time = Math.min(end, this.time + stride, ...due.filter((at) => at > this.time));
      this.runner.dispatch({ type: 'tick' });
      await breathe();
      this.compliance.tick();
      await breathe();
    }
    this.time = Math.max(this.time, end);
  }

  /** Gives the message's number. */
  async hear(source, event, { refusal, minutes = '0200', text } = {}) {
    const header = {
      originator: 'CIV',
      event,
      locations: this.configuration.settings.station.areas,
      duration: minutes,
      issued: issuedField(this.time),
      station: 'WLP1    ',
    };
    const ruleContext = ruleContextFor(this.configuration, this.time);
    const { alert } = judgeRadio(
      { header, quality: 'matched', recording: null },
      ruleContext,
      this.time,
    );
    const id = this.runner.nextMessageId();
    const entry = {
      kind: 'received',
      result: refusal ? 'rejected' : 'accepted',
      reason: refusal,
      message: id,
      header: formatHeader(header),
      title: alert.eventName,
      sender: 'WLP1/FM',
      ...{ event, source, text },
    };
    const arrival = { id, identifier: null, source, trust: 0, alert, lineage: null };
    this.runner.receive(refusal ? [] : [arrival], [{ type: 'entry', entry }]);
    await breathe();
    return id;
  }

  weeks() {
    return reviewWeeks(this.compliance.reading, { start: 0, end: this.time + 1 });
  }
}
