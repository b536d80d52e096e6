// Every kind of source. A kind's code is loaded only if the settings have one.
import { hash } from 'node:crypto';
import { z } from 'zod';
import { type asSource, describeInput } from './easplus/settings.ts';
import { feedSettings } from './feed/settings.ts';
import { folderSettings } from './folder/settings.ts';
import { ipawsSettings } from './ipaws/settings.ts';
import { naadSettings } from './naad/settings.ts';
import { nwsSettings } from './nws/settings.ts';
import { postSettings } from './post/settings.ts';
import type { NetworkContext, RunningSource } from './source.ts';

export const sourceSettings = z.discriminatedUnion('type', [
  folderSettings,
  ipawsSettings,
  nwsSettings,
  naadSettings,
  feedSettings,
  postSettings,
]);

export type SourceSettings = z.output<typeof sourceSettings>;
/** Those of EAS+ are set in its own section. */
export type AnySource = SourceSettings | ReturnType<typeof asSource>;

/** Hashed, because an address may hold a secret. A new password does not make it another feed. */
function addressKey(address: string, ...narrowing: string[]): string {
  const url = URL.parse(address);
  url?.searchParams.delete('pin');
  const place = url ? url.origin + url.pathname + url.search : address;
  return hash('sha256', [place, ...narrowing].join(' ')).slice(0, 16);
}

function describeKind(settings: AnySource): { name: string; reads: string } {
  switch (settings.type) {
    case 'folder':
      return { name: settings.path, reads: settings.path };
    case 'ipaws':
      return { name: 'IPAWS', reads: addressKey(settings.url) };
    case 'nws':
      return { name: 'NWS', reads: addressKey(settings.url, ...settings.area, ...settings.zone) };
    case 'naad':
      return {
        name: 'NAAD',
        reads: settings.hosts.map(({ host, port }) => `${host}:${port}`)[0] ?? '',
      };
    case 'feed':
      return { name: URL.parse(settings.url)?.host ?? 'Feed', reads: addressKey(settings.url) };
    case 'post':
      return { name: 'POST', reads: `${settings.host}:${settings.port}` };
    case 'easplus':
      return { name: settings.name, reads: describeInput(settings) };
  }
}

/** `key` names what the source reads. Its memory is kept under it, so renaming loses nothing. */
export function describeSource(settings: AnySource): { name: string; key: string } {
  const { name, reads } = describeKind(settings);
  return { name: settings.name ?? name, key: `${settings.type} ${reads}` };
}

export const sourcesSettings = z.array(sourceSettings).superRefine((list, context) => {
  const described = list.map(describeSource);
  for (const [index, { name, key }] of described.entries()) {
    const twin = described.findIndex((other) => other.name === name || other.key === key);
    if (twin === index) continue;
    const message = `should differ from sources[${twin}] in its name and in what it reads`;
    context.addIssue({ code: 'custom', path: [index], message });
  }
});

/** Resolves once the source is running or has reported why not. It waits for no server. */
export async function startSource(
  settings: AnySource,
  context: NetworkContext,
): Promise<RunningSource> {
  switch (settings.type) {
    case 'folder':
      return (await import('./folder/folder.ts')).startFolder(settings, context);
    case 'ipaws':
      return (await import('./ipaws/ipaws.ts')).startIpaws(settings, context);
    case 'nws':
      return (await import('./nws/nws.ts')).startNws(settings, context);
    case 'naad':
      return new (await import('./naad/naad.ts')).NaadSource(settings, context);
    case 'feed': {
      const { url, pollSeconds, timeoutSeconds } = settings;
      const { Poller } = await import('./feed/poller.ts');
      return new Poller({ url: new URL(url), pollSeconds, timeoutSeconds }, context);
    }
    case 'post':
      return (await import('./post/post.ts')).startPost(settings, context);
    case 'easplus':
      return new (await import('./easplus/source.ts')).EasPlusSource(settings, context);
  }
}
