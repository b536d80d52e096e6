// The character display's short menu: two lines and four soft keys a page.
import type { DeskView } from '../../src-main/api/desk-types.ts';
import type { CallerView, Entry, StationView } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';
import { entryLabel } from '../log/entry-labels.ts';
import type { Navigation } from '../parts/navigation.ts';
import { localTime } from '../parts/time.ts';
import { CATEGORY_NAMES } from '../people/roles.ts';
import { READINESS_WORDS } from '../readiness/words.ts';

export type PageName = 'home' | 'menu' | 'history' | 'faults' | 'send' | 'station';

export interface Position {
  readonly page: PageName;
  readonly index: number;
}

export type SoftKey = readonly [label: string, press: (() => void) | null];

export interface Page {
  readonly lines: readonly [string, string];
  readonly keys: readonly [SoftKey, SoftKey, SoftKey, SoftKey];
}

export interface MenuContext {
  readonly station: StationView;
  readonly caller: CallerView;
  readonly desk: DeskView | undefined;
  readonly history: readonly Entry[];
  readonly navigation: Navigation;
  eventName(code: string): string;
  move(position: Position): void;
  /** Asks for confirmation. */
  sendTest(event: 'RWT' | 'RMT'): void;
}

function statusLines({ onAir, waiting, readiness }: StationView): Page['lines'] {
  const alert = onAir ?? waiting[0];
  if (alert) {
    const languages = alert.texts.map(({ language }) => language).join(' ');
    return [
      `${onAir ? t('On air') : t('Pending')}: ${alert.event ?? ''} ${languages}`,
      alert.header ?? alert.eventName,
    ];
  }
  const [worst] = readiness.reasons;
  const hasWaiver = readiness.accepted.some(({ applies }) => applies);
  return worst
    ? [`${READINESS_WORDS[worst.state]}: ${worst.title}`, worst.message]
    : [
        hasWaiver ? t('Ready, with accepted shortcomings') : t('All is well'),
        t('Waiting for alerts'),
      ];
}

export function pageAt({ page, index }: Position, context: MenuContext): Page {
  const { station, caller, desk, history, navigation, move } = context;
  const to = (label: string, next: PageName): SoftKey => [
    label,
    () => move({ page: next, index: 0 }),
  ];
  const step = (label: string, by: number, count: number): SoftKey => [
    label,
    count > 1 ? () => move({ page, index: (index + by + count) % count }) : null,
  ];
  const asOperator = (press: () => void) =>
    caller.rights.includes('operate') ? press : navigation.askToSignIn;
  const back = to(t('Back'), 'home');
  const blank: SoftKey = ['', null];

  switch (page) {
    case 'home':
      return {
        lines: statusLines(station),
        keys: [
          [t('Weekly test'), asOperator(() => context.sendTest('RWT'))],
          [t('Monthly test'), asOperator(() => context.sendTest('RMT'))],
          to(t('History'), 'history'),
          to(t('Menu'), 'menu'),
        ],
      };
    case 'menu':
      return {
        lines: [t('Menu'), ''],
        keys: [
          to(t('Faults'), 'faults'),
          to(t('User and map'), 'station'),
          to(t('Real warning'), 'send'),
          back,
        ],
      };
    case 'history': {
      const entry = history[index];
      const open = entry ? () => navigation.go({ screen: 'log', message: entry.message }) : null;
      return {
        lines: entry
          ? [
              `${localTime(entry.at, station.timeZone, 'MM/dd HH:mm')} ${entryLabel(entry)}: ${entry.title ?? entry.from ?? ''}`,
              entry.header ?? entry.reason ?? '',
            ]
          : [t('History'), t('Nothing yet')],
        keys: [
          step(t('Older'), 1, history.length),
          step(t('Newer'), -1, history.length),
          [t('Details'), open],
          back,
        ],
      };
    }
    case 'faults': {
      const faults = station.readiness.reasons;
      const fault = faults[index] ?? faults[0];
      return {
        lines: fault
          ? [`${index + 1}/${faults.length} ${fault.title}`, fault.message]
          : [t('Faults'), t('None')],
        keys: [step(t('Next'), 1, faults.length), blank, blank, back],
      };
    }
    case 'station':
      return {
        lines: [
          `${caller.name}: ${CATEGORY_NAMES[caller.category]}`,
          t('Coverage map: {name}', { name: station.coverage ?? t('by county') }),
        ],
        keys: [
          [t('Change user'), caller.hasUsers ? navigation.askToSignIn : null],
          blank,
          blank,
          back,
        ],
      };
    case 'send': {
      const events = desk?.warnings ?? [];
      const event = events[index];
      const template = desk?.templates.find(({ draft }) => draft.event === event);
      const write =
        (draft = { event }) =>
        () =>
          navigation.go({ screen: 'warning', draft });
      return {
        lines: [
          t('Real warning'),
          event ? `${event} ${context.eventName(event)}` : t('You may send none.'),
        ],
        keys: [
          step(t('Next'), 1, events.length),
          [t('Pre-built'), template ? write(template.draft) : null],
          [t('Write it'), event ? write() : null],
          back,
        ],
      };
    }
  }
}
