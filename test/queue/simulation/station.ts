// Plays a script against the queue. It stands in for the runner, the sound card and the ENDEC, and
// tells an observer what goes in and what comes out.
import { nextWake } from '../../../src-main/queue/airing.ts';
import { restoreQueue } from '../../../src-main/queue/state.ts';
import { unitAlert, unitHeader, verdictFor } from './arrival.ts';
import { MINUTE, SECOND } from './time.ts';

const ENDING = { reason: null, messageComplete: false, notes: [], audio: null };
const MAX_RECORDING_MS = 3 * MINUTE;
const CAP_FIRST_MS = 15 * SECOND;
const DOWNLOAD_MS = 10 * SECOND;
/** By this long after the last step, everything has expired. */
const AFTERMATH_MS = 6 * 60 * MINUTE;
const MAX_EVENTS = 3000;

export class Station {
  #disk = new Map();
  /** What is on its way: the end of an activation, a voice, the unit's answer. */
  #pending = [];
  #deliveries = new Map();
  #attempts = new Map();
  #started = [];
  #lastId = 0;
  #events = 0;
  #closings = 0;

  constructor(settings, { reducer, observer, airtimeMs = 50 * SECOND }) {
    Object.assign(this, { reducer, observer, airtimeMs });
    this.state = restoreQueue(settings, []);
  }

  play(steps) {
    this.now = steps[0]?.at ?? 0;
    for (const step of steps) {
      this.#runUntil(step.at);
      this.#take(step);
    }
    this.#take({ type: 'outage', on: false });
    this.#runUntil(this.now + AFTERMATH_MS);
    // Only the unit's word ends a national message.
    while (this.state.air.onAir?.endec && this.state.air.onAir.item.alert.events[0] === 'EAN') {
      this.#dispatch({ type: 'endec-ended' });
      this.#runUntil(this.now + AFTERMATH_MS);
    }
    this.observer.finish();
  }

  /** The queue is woken only when it asked to be. */
  #runUntil(until) {
    for (;;) {
      const wake = nextWake(this.state, this.now) ?? Infinity;
      const next = this.#pending[0]?.at ?? Infinity;
      const at = Math.max(this.now, Math.min(wake, next, until));
      if (at > this.now) this.observer.timePasses(this.now, at);
      this.now = at;
      if (Math.min(wake, next) > until) return;
      if (next <= wake) this.#pending.shift().happen();
      else this.#dispatch({ type: 'tick' });
    }
  }

  #after(delay, what, happen) {
    this.#pending.push({ at: this.now + delay, what, happen });
    this.#pending.sort((a, b) => a.at - b.at);
  }

  #forget(what) {
    this.#pending = this.#pending.filter((each) => each.what !== what);
  }

  /** `told` is the event as the observer hears of it, with descriptions in place of alerts. */
  #dispatch(event, told = event) {
    if (++this.#events > MAX_EVENTS) throw new Error('The queue never comes to rest.');
    const { state, effects } = this.reducer(this.state, event, this.now);
    this.state = state;
    this.observer.observe(told, effects, this.now);
    for (const effect of effects) this.#carryOut(effect);
  }

  #take(step) {
    const { type, on } = step;
    if (type === 'arrivals') this.#receive(step.deliveries);
    else if (type === 'press') this.#press(step);
    else if (type === 'crash') this.#restart();
    else if (type === 'stop') this.#stop();
    else if (type === 'outage') this.#dispatch({ type: 'output', ready: !on });
    else if (type === 'unit-sends') this.#unitSends(unitHeader(step.message), step);
    else if (type === 'settings')
      this.#dispatch({ type: 'policy', policy: { ...this.state.policy, ...step.change } });
    else this.#dispatch({ type, on });
  }

  #receive(deliveries) {
    const arrivals = deliveries.map((delivery) => this.#arrivalOf(delivery));
    const messages = arrivals.map(({ id, alert, audioDueAt, notBefore }, index) => ({
      ...deliveries[index].message,
      ...{ id, audioDueAt, notBefore, isAccepted: alert !== null },
    }));
    this.#dispatch({ type: 'arrivals', arrivals }, { type: 'arrivals', messages });
  }

  #arrivalOf(delivery) {
    const { message, voice, voiceSeconds, isCapFirst } = delivery;
    const { name: identifier, source, trust, form, event } = message;
    const id = ++this.#lastId;
    this.#deliveries.set(id, delivery);
    const { alert = null, lineage } = verdictFor(message, this.state.policy, this.now);
    const arrival = { id, identifier, source, trust, alert, lineage };
    if (!alert || !(form === 'radio' ? event !== 'RWT' : message.hasAudio)) return arrival;
    if (voice)
      this.#after(voiceSeconds * SECOND, 'voice', () =>
        this.#dispatch({ type: 'voice', id, voice }),
      );
    if (form === 'cap')
      return { ...arrival, audioDueAt: this.now + (alert.priority === 1 ? 0 : DOWNLOAD_MS) };
    const waitsForCap = isCapFirst && !['EAN', 'NPT'].includes(event);
    const notBefore = waitsForCap ? this.now + CAP_FIRST_MS : undefined;
    return { ...arrival, audioDueAt: this.now + MAX_RECORDING_MS, notBefore };
  }

  /** An operator mostly presses a key for what the panel shows, and sometimes too late. */
  #press(step) {
    const { key, choice } = step;
    const all = [...this.#deliveries.keys()];
    const shown =
      {
        abort: this.#started.slice(-1),
        'false-alert': this.#started,
      }[key] ?? [...this.state.waiting].map(({ id }) => id);
    const ids = choice % 11 === 0 && key !== 'false-alert' ? all : shown;
    // The step keeps its target, so that it means the same in a shortened script.
    step.target ??= this.#deliveries.get(ids[choice % ids.length])?.message ?? 'nothing';
    const id = all.find((each) => this.#deliveries.get(each).message === step.target);
    if (id && (key !== 'false-alert' || this.#started.includes(id)))
      this.#dispatch({ type: key, id, by: 'Tester' });
  }

  #stop() {
    const { onAir } = this.state.air;
    this.#dispatch({ type: 'shutdown' });
    if (onAir && !onAir.endec) this.#end('ended', 'stopped');
    this.#restart();
  }

  #restart() {
    this.#forget('air');
    const { policy, outputReady } = this.state;
    const stored = JSON.parse(JSON.stringify([...this.#disk.values()].filter(Boolean)));
    this.state = { ...restoreQueue(policy, stored), outputReady };
    this.#dispatch({ type: 'restart', audio: null });
  }

  #carryOut({ type, key, value, item }) {
    if (type === 'store') this.#disk.set(key, value);
    else if (type === 'play') this.#activate(item.id);
    else if (type === 'close') this.#close();
    else if (type === 'endec-hand') this.#hand(item);
    else if (type === 'stop') {
      this.#forget('air');
      this.#after(this.airtimeMs / 10, 'air', () => this.#end('ended', 'stopped'));
    }
  }

  #activate(id) {
    const { message, mishap } = this.#deliveries.get(id);
    const attempt = (this.#attempts.get(id) ?? 0) + 1;
    this.#attempts.set(id, attempt);
    this.#started.push(id);
    const airtime = this.airtimeMs * (message.event === 'EAN' ? 5 : 1);
    if (mishap === 'always' || (mishap === 'once' && attempt === 1)) {
      this.#after(airtime / 5, 'air', () => this.#end('ended', 'failed'));
      return;
    }
    this.#after(airtime * 0.8, 'air', () => this.#dispatch({ type: 'heard' }));
    this.#after(airtime, 'air', () => this.#end('ended', mishap === 'late' ? 'failed' : 'aired'));
  }

  #close() {
    const fails = ++this.#closings % 4 === 2;
    this.#after(4 * SECOND, 'air', () => this.#end('closed', fails ? 'failed' : 'aired'));
  }

  #end(type, result) {
    this.#forget('air');
    const reason = result === 'failed' ? 'The sound card stopped.' : null;
    this.#dispatch({ type, ending: { ...ENDING, result, reason } });
  }

  /** The unit answers a command late, or never. */
  #hand({ id, alert }) {
    const { message, mishap, isCapFirst } = this.#deliveries.get(id);
    const answer = { message, confirms: true, marksEnd: isCapFirst, reportsEnd: true };
    const reason = 'No header came back from the ENDEC.';
    this.#forget('answer');
    if (mishap)
      this.#after(MINUTE, 'answer', () => this.#dispatch({ type: 'endec-failed', reason }));
    else this.#after(10 * SECOND, 'answer', () => this.#unitSends(alert.header, answer));
  }

  #unitSends(header, { message, marksEnd, reportsEnd, confirms = false }) {
    const id = ++this.#lastId;
    const alert = unitAlert(header, this.now);
    const text = header ? null : alert.texts[0].text;
    const event = { type: 'endec-sending', id, confirms };
    this.#dispatch({ ...event, source: 'ENDEC', alert, text, marksEnd }, { ...event, message });
    this.#forget('unit');
    if (marksEnd && reportsEnd)
      this.#after(this.airtimeMs, 'unit', () => this.#dispatch({ type: 'endec-ended' }));
  }
}
