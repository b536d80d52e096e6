// The real queue, log, scheduler and review on a clock that the test moves. Only the sound is left out.
import { setImmediate as breathe } from 'node:timers/promises';
import { originate } from '../../src-main/air/originate.ts';
import { AirRunner } from '../../src-main/air/runner.ts';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { Compliance } from '../../src-main/compliance/compliance.ts';
import { weeksInFull } from '../../src-main/compliance/review/weeks.ts';
import { templatesOf } from '../../src-main/desk/drafts.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { openForWriting } from '../../src-main/log/database.ts';
import { LogReader } from '../../src-main/log/reader.ts';
import { LogWriter } from '../../src-main/log/writer.ts';
import { entryAbout } from '../../src-main/queue/step.ts';
import { formatHeader, issuedField } from '../../src-main/same/header.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { policyOf, ruleContextFor } from '../../src-main/station/settings/slices.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { judgeRadio } from '../../src-main/translate/radio.ts';
import { capTime, capXml } from '../support/cap.ts';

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
  /** Laid over how each activation ends. */
  ending = {};
  /** How long each takes. */
  lengthMs = 0;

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
      this.time += this.lengthMs;
      const whole = {
        result: 'aired',
        reason: null,
        messageComplete: true,
        notes: [],
        audio: null,
      };
      return { ...whole, ...this.ending };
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

  /** Gives the message's number. Each source hears a station of its own, unless it is told which. */
  async hear(source, event, options = {}) {
    const { refusal, minutes = '0200', text, originator = 'CIV' } = options;
    const { station = `W${source.replace(/\W/g, '').slice(-4)}/FM` } = options;
    const { quality = 'matched' } = options;
    const header = {
      originator,
      event,
      locations: this.configuration.settings.station.areas,
      duration: minutes,
      issued: issuedField(this.time),
      station,
    };
    const ruleContext = ruleContextFor(this.configuration, this.time);
    const { alert } = judgeRadio({ header, quality, recording: null }, ruleContext, this.time);
    const entry = {
      result: refusal ? 'rejected' : 'accepted',
      reason: refusal,
      header: formatHeader(header),
      title: alert.eventName,
      ...{ event, source, text, quality: options.quality, sender: station },
    };
    return this.#takeIn(entry, refusal ? null : alert, null);
  }

  /** A CAP message for the station's areas. `fields` are those of `capXml`. */
  async read(source, fields, refusal) {
    const { areas } = this.configuration.settings.station;
    const sent = capTime(this.time);
    const usual = { sent, expires: capTime(this.time + 2 * HOUR), locations: areas };
    const xml = capXml({ originator: 'CIV', ...usual, ...fields });
    const [reading] = readCapDocument(Buffer.from(xml)).readings;
    const verdict = judge(reading, ruleContextFor(this.configuration, this.time));
    const { identifier, sender, event } = verdict.particulars;
    const alert = refusal ? null : (verdict.alert ?? null);
    const entry = {
      ...(alert && entryAbout({ alert })),
      result: refusal ? 'rejected' : verdict.result,
      reason: refusal ?? verdict.reason,
      text: alert?.texts[0].text,
      sent: verdict.particulars.sent,
      ...{ identifier, sender, event, source },
    };
    return this.#takeIn(entry, alert, refusal ? null : verdict.lineage);
  }

  async #takeIn(fields, alert, lineage) {
    const id = this.runner.nextMessageId();
    const { identifier = null, source } = fields;
    const entry = { ...fields, kind: 'received', message: id, outcome: alert ? undefined : true };
    const arrival = { id, identifier, source, trust: 0, alert, lineage };
    this.runner.receive(alert || lineage ? [arrival] : [], [{ type: 'entry', entry }]);
    await breathe();
    return id;
  }

  /** One of the station's own. Gives its number. */
  async originate(event) {
    const { settings } = this.configuration;
    const { draft } = templatesOf(settings.desk, settings.station).find(
      (each) => each.draft.event === event,
    );
    const ruleContext = () => ruleContextFor(this.configuration, this.time);
    originate(draft, { ruleContext, runner: this.runner, now: this.now, by: 'Ada' });
    await breathe();
    return this.reader.lastMessageId();
  }

  async press(type, id) {
    this.runner.command({ type, id, by: 'Ada' });
    await breathe();
  }

  weeks() {
    return weeksInFull(this.compliance.reading, { start: 0, end: this.time + 1 });
  }
}
