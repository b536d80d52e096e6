// SNMP traps and informs.
import { isIPv6 } from 'node:net';
import snmp, { type Varbind } from 'net-snmp';
import { unlessAborted } from '../../system/wait.ts';
import { utf8Within } from '../bytes.ts';
import { MAX_TEXT_BYTES, NOTIFICATION_NUMBERS, OIDS, truthValue } from '../mib.ts';
import { detailOf, type Notice, SEVERITY_NUMBERS } from '../notice.ts';
import type { SettingsOf } from '../settings.ts';
import { snmpUser } from '../snmp-user.ts';
import type { Channel } from './channel.ts';

function varbindsOf(notice: Notice): Varbind[] {
  const { Integer, Gauge, OctetString } = snmp.ObjectType;
  const text = (words = '') => ({ type: OctetString, value: utf8Within(words, MAX_TEXT_BYTES) });
  const { entry } = notice;
  // In the order of the MIB's tocsinNotice objects.
  const values = [
    text(notice.station),
    { type: Gauge, value: entry?.seq ?? 0 },
    text(notice.at),
    { type: Integer, value: SEVERITY_NUMBERS[notice.severity] },
    text(entry?.kind),
    text(entry?.result),
    text(notice.title),
    text(detailOf(notice)),
    text(entry?.header),
    { type: Integer, value: truthValue(notice.practice) },
  ];
  return values.map((value, index) => ({ oid: `${OIDS.notice}.${index + 1}.0`, ...value }));
}

export function trapChannel({ host, port, community, user, inform }: SettingsOf<'snmp'>): Channel {
  const transport = isIPv6(host) ? 'udp6' : 'udp4';
  const options = { port, trapPort: port, transport, retries: 1, timeout: 3000 } as const;
  return {
    async send(notice, signal) {
      const session = user
        ? snmp.createV3Session(host, snmpUser(user), options)
        : snmp.createSession(host, community, { ...options, version: snmp.Version2c });
      const oid = `${OIDS.notifications}.${NOTIFICATION_NUMBERS[notice.about]}`;
      const sent = new Promise<undefined>((resolve, reject) => {
        const done = (error: Error | null) => (error ? reject(error) : resolve(undefined));
        session.on('error', reject);
        if (inform) session.inform(oid, varbindsOf(notice), done);
        else session.trap(oid, varbindsOf(notice), done);
      });
      return unlessAborted(signal, sent).finally(() => session.close());
    },
  };
}
