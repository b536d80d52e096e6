// A history in words, for the report of a fault.
import { clockTime } from './time.ts';

const MAX_LINES = 80;
const FLAGS = [
  'blocksEas',
  'hasAudio',
  'isMustCarry',
  'isMinor',
  'isImmediate',
  'isDoubtful',
  'isMalformed',
];

function messageWords(message) {
  const { id, name, type, status, event, vtec, references, places, laterPlaces, ended } = message;
  const list = (label, items) => items.length > 0 && `${label} ${items.join(',')}`;
  return [
    `#${id} ${name ? `${name} ${type}` : 'header'} ${event ?? 'no code'}`,
    status !== 'Actual' && status,
    vtec?.action,
    list(
      'of',
      references.map((each) => each.name),
    ),
    list('warns', places),
    list('and later', laterPlaces),
    list('ends', ended),
    `${clockTime(message.sentAt)}-${clockTime(message.expiresAt)}`,
    message.source && `by ${message.source}`,
    message.severity !== 1 && `severity ${message.severity}`,
    message.threat > 0 && `threat ${message.threat}`,
    ...FLAGS.filter((flag) => message[flag]),
  ]
    .filter(Boolean)
    .join(' ');
}

export function settingsWords({ forward, ...rest }) {
  const rules = forward.map(
    ({ events, mode, delaySeconds }) => `${events} ${mode === 'timed' ? `${delaySeconds}s` : mode}`,
  );
  return `${rules.join(', ')} ${JSON.stringify(rest).replaceAll('"', '')}`;
}

function eventWords({ type, id, messages, message, policy, ending, voice, ready, on }) {
  if (messages) return messages.map(messageWords).join('\n       + ');
  if (policy) return `settings ${settingsWords(policy)}`;
  if (message) return `${type} ${messageWords({ ...message, id })}`;
  return `${type} ${id ? `#${id} ` : ''}${ending?.result ?? voice ?? ready ?? on ?? ''}`;
}

function effectWords({ type, entry, item, reason }) {
  if (type !== 'log') return `${type.toUpperCase()} ${item ? `#${item.id}` : (reason ?? '')}`;
  const marks = [entry.kind, entry.result, entry.outcome && 'outcome'].filter(Boolean);
  return `${entry.message ? `#${entry.message} ` : ''}${marks.join('/')}: ${entry.reason ?? ''}`;
}

/** `turns` are what the station told its observer. */
export function storyOf(settings, turns) {
  const lines = turns.flatMap(([event, effects, now]) => {
    const shown = effects.filter(
      ({ type, entry }) => type !== 'store' && entry?.kind !== 'air-start',
    );
    if (event.type === 'tick' && shown.length === 0) return [];
    return [
      `${clockTime(now)} ${eventWords(event)}`,
      ...shown.map((effect) => `            ${effectWords(effect)}`),
    ];
  });
  return [settingsWords(settings), ...lines.slice(0, MAX_LINES)].join('\n');
}
