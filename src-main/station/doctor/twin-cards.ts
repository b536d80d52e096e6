// Finds the names in the settings that fit more than one sound card, for the doctor and the panel.
import { soundOutputsOf } from '../../../drivers/easplus/output/settings.ts';
import { Inventory } from '../../audio/card/inventory.ts';
import type { HealthBoard } from '../../health/board.ts';
import type { Direction } from '../../system/sound-cards.ts';
import type { Settings } from '../settings/schema.ts';

export const TWIN_CARDS = 'Sound card names';
/** A second card may be plugged in at any time. */
const LOOK_MS = 15 * 60_000;

/** What to tell the engineer. Null if every name means one card. */
export async function findTwinCards(
  { audio, devices, monitors, easPlus }: Settings,
  open = (direction: Direction) => new Inventory(direction),
): Promise<string | null> {
  const digital = devices.flatMap((each) => (each.type === 'easplus' ? soundOutputsOf(each) : []));
  const inputs = [...monitors, ...easPlus.sources.map((source) => source.audio)].flatMap((each) =>
    each?.type === 'card' ? each.device : [],
  );
  async function doubts(direction: Direction, names: readonly string[], lead: string) {
    const inventory = open(direction);
    const found = await Promise.all([...new Set(names)].map((name) => inventory.doubtAbout(name)));
    return found.flatMap((doubt) => (doubt === null ? [] : `${lead} ${doubt}`));
  }
  const all = [
    ...(await doubts(
      'audiooutput',
      [audio.output, ...digital],
      'Alerts may miss the air: the output',
    )),
    ...(await doubts('audioinput', inputs, 'A source may go unheard: the input')),
  ];
  return all.length > 0 ? all.join(' ') : null;
}

export function watchTwinCards(
  settings: () => Settings,
  health: HealthBoard,
  find = findTwinCards,
) {
  let looks = 0;
  async function look(): Promise<void> {
    const turn = ++looks;
    // A card that cannot be listed cannot be opened, and that is reported where it is used.
    const message = await find(settings()).catch(() => null);
    if (turn !== looks) return;
    health.reportTrouble(
      TWIN_CARDS,
      message ? { state: 'warning', message } : { state: 'ok', message: 'Each means one card.' },
    );
  }
  const timer = setInterval(look, LOOK_MS).unref();
  void look();
  return {
    look,
    stop(): void {
      looks++;
      clearInterval(timer);
    },
  };
}
