// Messages as their senders shape them, and a queue that is told of them by name.
import { readCapDocument } from '../../../src-main/cap/read.ts';
import { forwardRule } from '../../../src-main/queue/forwarding.ts';
import { TRUST } from '../../../src-main/queue/message.ts';
import { judge } from '../../../src-main/translate/judge.ts';
import { judgeRadio } from '../../../src-main/translate/radio.ts';
import { CANADIAN, capTime, capXml, MINUTE, RULE_CONTEXT } from '../../support/cap.ts';
import { Desk, START } from '../desk.ts';

export const [OURS, ALSO_OURS, NEXT_DOOR] = ['040109', '040017', '040027'];
export const BOTH = [OURS, ALSO_OURS];
export const BLOCKED = ['BLOCKCHANNEL', 'EAS'];
export const MINOR = ['profile:CAP-CP:0.4:MinorChange', 'text'];
export const IMMEDIATELY = ['layer:SOREM:1.0:Broadcast_Immediately', 'Yes'];
export const threat = (word) => ['tornadoDamageThreat', word];

/** Sent `at` minutes after the start, or a minute after the last of those that it comes `after`. */
export function civil(identifier, event, { after = [], marks = [], minutes = 120, ...more } = {}) {
  const at = more.at ?? Math.max(-11, ...after.map((each) => each.at)) + 1;
  const sent = capTime(START + at * MINUTE);
  return {
    identifier,
    event,
    originator: 'CIV',
    at,
    sent,
    expires: capTime(START + (at + minutes) * MINUTE),
    msgType: after.length > 0 ? 'Update' : 'Alert',
    references: after
      .map((each) => `tests@tocsin.example,${each.identifier},${each.sent}`)
      .join(' '),
    parameters: marks,
    ...more,
  };
}

export function vtec(code) {
  const [action, hazard, number = '0001'] = code.split(' ');
  return ['VTEC', `/O.${action}.KOUN.${hazard}.${number}.000000T0000Z-130520T2200Z/`];
}

/** `code` is the action, the hazard and perhaps the number: "NEW TO.W". */
export function weather(identifier, event, code, { marks = [], ...more } = {}) {
  return civil(identifier, event, { originator: 'WXR', marks: [vtec(code), ...marks], ...more });
}

export function canadian(identifier, more = {}) {
  return civil(identifier, null, { ...CANADIAN, locations: ['3537'], ...more });
}

export function cancel(identifier, original, more = {}) {
  return civil(identifier, null, { after: [original], msgType: 'Cancel', infos: [], ...more });
}

/** Such as { 'TOR FFW': 'auto', '*': 60 }, where a number is a countdown in seconds. */
export function rules(table) {
  return Object.entries(table).map(([events, mode]) => ({
    events: events.split(' '),
    ...(typeof mode === 'number' ? { mode: 'timed', delaySeconds: mode } : { mode }),
  }));
}

export function* orders(all) {
  if (all.length === 0) yield [];
  for (const [index, first] of all.entries())
    for (const rest of orders(all.toSpliced(index, 1))) yield [first, ...rest];
}

/** The header of a message as another station sends it. `voice` is how its recording ends. */
export function radio(original, { name = 'radio', header = {}, voice, ...heard } = {}) {
  return { identifier: name, original, header, voice, heard };
}

/** The same message is judged in many orders of arrival. */
const verdicts = new Map();

/** Its air is busy until `airs` is called. */
export class Station extends Desk {
  #ids = new Map();

  constructor(table = { '*': 'auto' }, policy = {}) {
    super(rules(table), policy);
    this.do({ type: 'output', ready: false });
  }

  static inCanada(table, areas = ['3537']) {
    return new Station(table, { country: 'CA', areas });
  }

  #verdict(message, now = this.now) {
    const { country, areas } = this.state.policy;
    const name = JSON.stringify([message, country, areas, now]);
    if (!verdicts.has(name)) verdicts.set(name, this.#judge(message, now));
    return verdicts.get(name);
  }

  #judge(message, now) {
    const { country, areas } = this.state.policy;
    const ruleContext = { ...RULE_CONTEXT, country, areas, now, ...message.ruleContext };
    if (message.original) {
      const header = { ...this.#verdict(message.original, 'sent').alert.header, ...message.header };
      const heard = { quality: 'matched', recording: null, ...message.heard };
      return judgeRadio({ ...heard, header: { ...header, station: 'KLPA/AM ' } }, ruleContext, now);
    }
    const xml = capXml(message)
      .replaceAll('>Extreme<', `>${message.severity ?? 'Severe'}<`)
      .replaceAll('>Immediate<', `>${message.urgency ?? 'Immediate'}<`);
    return judge(readCapDocument(Buffer.from(xml)).readings[0], ruleContext);
  }

  arrivalOf(message) {
    const { alert = null, lineage } = this.#verdict(message);
    const { identifier, original, voice } = message;
    const id = Math.max(0, ...this.#ids.values()) + 1;
    this.#ids.set(this.#ids.has(identifier) ? `${identifier} again` : identifier, id);
    const way = original
      ? { source: identifier, trust: TRUST.radio, identifier: null }
      : { source: 'feed', trust: TRUST.unsigned, identifier };
    const audioDueAt = voice && this.now + 3 * MINUTE;
    return { id, ...way, alert, lineage, audioDueAt, ...message.arrival };
  }

  gets(...messages) {
    for (const message of messages) {
      const arrival = this.arrivalOf(message);
      this.do({ type: 'arrivals', arrivals: [arrival] });
      if (message.voice && message.voice !== 'coming')
        this.voice(message.identifier, message.voice);
    }
    return this;
  }

  id(name) {
    return this.#ids.get(name);
  }

  voice(name, voice, waitUntil) {
    this.do({ type: 'voice', id: this.id(name), voice, waitUntil });
    return this;
  }

  key(type, name) {
    this.press(type, this.id(name));
    return this;
  }

  change(table, policy = {}) {
    const forward = rules(table).map((rule) => forwardRule.parse(rule));
    this.do({ type: 'policy', policy: { ...this.state.policy, forward, ...policy } });
    return this;
  }

  free() {
    this.do({ type: 'output', ready: true });
    return this;
  }

  /** Lets all air that will within the time. Gives the names of all that has aired so far. */
  airs(seconds = 0) {
    this.free();
    for (let left = seconds; ; left--) {
      while (this.onAir || this.state.closing) this.end();
      if (left <= 0) break;
      this.wait(1000);
    }
    this.do({ type: 'output', ready: false });
    return this.played.map((id) => this.#nameOf(id));
  }

  #nameOf(id) {
    return [...this.#ids].find(([, each]) => each === id)?.[0];
  }

  get names() {
    return this.waiting.map(({ id }) => this.#nameOf(id));
  }

  item(name) {
    return this.state.waiting.get(this.id(name));
  }

  holds(name) {
    return this.item(name).holds.map(({ kind }) => kind);
  }

  /** Its entries, each as "kind: reason". */
  log(name) {
    return this.entries(this.id(name)).map(({ kind, reason }) => `${kind}: ${reason ?? ''}`);
  }

  fate(name) {
    const { kind, reason } = this.entries(this.id(name)).find(({ outcome }) => outcome) ?? {};
    return kind && `${kind}: ${reason}`;
  }
}

/** What airs of these messages, which must be the same in every order, and across restarts. */
export function inAnyOrder(make, messages, seconds = 0) {
  const results = [...orders(messages)].flatMap((order) =>
    [false, true].map((restarts) => {
      const station = make();
      for (const message of order) {
        station.gets(message);
        if (restarts) station.crash(false);
      }
      return station.airs(seconds).join(', ');
    }),
  );
  return [...new Set(results)].join(' | or: ');
}
