import type { NotifierParts } from './parts.ts';

const GATHER_MS = 200;

/** Calls `tell` soon after the station changes or logs something, and every `beatMs` besides. */
export function onChanges(
  { events }: NotifierParts,
  beatMs: number,
  until: AbortSignal,
  tell: (isBeat: boolean) => void,
): void {
  if (until.aborted) return;
  let gathering: NodeJS.Timeout | undefined;
  function gather(): void {
    gathering ??= setTimeout(() => {
      gathering = undefined;
      tell(false);
    }, GATHER_MS);
  }
  const beat = setInterval(() => tell(true), beatMs);
  events.on('change', gather);
  events.on('logged', gather);
  until.addEventListener('abort', () => {
    clearTimeout(gathering);
    clearInterval(beat);
    events.off('change', gather);
    events.off('logged', gather);
  });
}
