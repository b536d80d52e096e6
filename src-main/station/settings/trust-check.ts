// The certificate files that the settings name must be usable when the station starts.
import { IPAWS_TRUST } from '../../feeds/ipaws/settings.ts';
import { NAAD_TRUST } from '../../feeds/naad/settings.ts';
import type { SourceSettings } from '../../feeds/registry.ts';
import { TrustFile } from '../../trust/trust-file.ts';
import type { Settings } from './schema.ts';

/** The console fills these, so the station must be able to start before it has. */
const FILLED_LATER: Partial<Record<SourceSettings['type'], string>> = {
  ipaws: IPAWS_TRUST.trust,
  naad: NAAD_TRUST.trust,
};

export function trustProblems(settings: Settings, resolvePath: (path: string) => string): string[] {
  function check(key: string, path: string, mayBeEmpty = false): string[] {
    const file = new TrustFile(resolvePath(path));
    const { state, problem } = file.read();
    const isUsable =
      state === 'filled' || state === 'emptied' || (mayBeEmpty && state !== 'damaged');
    return isUsable ? [] : [`${key} names ${file.path}, which cannot be used: ${problem}.`];
  }
  const { tlsTrust } = settings.network;
  return [
    ...settings.sources.flatMap(({ type, trust }, index) =>
      trust === 'unsigned'
        ? []
        : check(`sources[${index}].trust`, trust, trust === FILLED_LATER[type]),
    ),
    ...(tlsTrust === undefined ? [] : check('network.tlsTrust', tlsTrust)),
  ];
}
