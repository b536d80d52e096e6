// How this station reaches other computers: its proxy, its TLS authorities and its guard.
import type { X509Certificate } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { getCACertificates } from 'node:tls';
import { bareHost, isPublicAddress, listsHost } from './address.ts';
import { NetFailure } from './failure.ts';
import type { NetworkSettings } from './settings.ts';

export interface Names {
  resolve(host: string): Promise<string[]>;
  isPublic(address: string): boolean;
}

const SYSTEM_NAMES: Names = {
  resolve: async (host) =>
    (await lookup(host, { all: true, order: 'ipv4first' })).map(({ address }) => address),
  isPublic: isPublicAddress,
};

export class Network {
  readonly settings: NetworkSettings;
  /** Undefined for the usual ones alone. */
  readonly authorities: string[] | undefined;
  readonly #names: Names;

  /** `added` are the certificates of `tlsTrust`. */
  constructor(settings: NetworkSettings, added: readonly X509Certificate[], names = SYSTEM_NAMES) {
    this.settings = settings;
    this.#names = names;
    this.authorities =
      added.length > 0 ? [...getCACertificates(), ...added.map(String)] : undefined;
  }

  proxyFor(url: URL): URL | null {
    const { proxy, noProxy } = this.settings;
    return proxy === undefined || listsHost(noProxy, url) ? null : new URL(proxy);
  }

  /**
   * The hosts to connect to for an address that a stranger chose. They are the numbers that were
   * checked, never the name, so neither a second DNS answer nor a proxy's can lead elsewhere.
   */
  async guardedHosts(url: URL): Promise<string[]> {
    if (listsHost(this.settings.allowHosts, url)) return [url.hostname];
    const host = bareHost(url);
    const addresses = isIP(host) ? [host] : await this.#names.resolve(host);
    if (addresses.length === 0 || !addresses.every((each) => this.#names.isPublic(each))) {
      const message = `${url.host} is not a public address, and is not in network.allowHosts`;
      throw new NetFailure(message, { isFinal: true });
    }
    return addresses.map((address) => (isIP(address) === 6 ? `[${address}]` : address));
  }
}
