// Answers SNMP requests from the facts that the station last sent. Nothing can be set.
import { createSocket, type SocketType } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';
import snmp from 'net-snmp';
import { utf8Within } from '../bytes.ts';
import { HEALTH_NUMBERS, MAX_TEXT_BYTES, OIDS, READINESS_NUMBERS, truthValue } from '../mib.ts';
import { snmpUser } from '../snmp-user.ts';
import type { AgentData, AgentFacts } from './agent.ts';

const SYSTEM = '1.3.6.1.2.1.1';
/** The library fills an answer to the length asked for, even past the end of the MIB. */
const MAX_REPETITIONS = 50;
const PART_TABLE = 'tocsinPartTable';

const { settings, facts: firstFacts } = workerData as AgentData;
const { Integer, Gauge, OctetString, OID, TimeTicks } = snmp.ObjectType;
const maxAccess = snmp.MaxAccess['read-only'];
const text = (words: string) => utf8Within(words, MAX_TEXT_BYTES);
let facts = firstFacts;
const reasonCodes = () => [...new Set(facts.readiness.reasons.map(({ code }) => code))].join(' ');

const SCALARS: readonly (readonly [oid: string, type: number, read: () => unknown])[] = [
  [`${SYSTEM}.1`, OctetString, () => text('Tocsin emergency alert console')],
  [`${SYSTEM}.2`, OID, () => OIDS.root],
  [`${SYSTEM}.3`, TimeTicks, () => Math.floor(process.uptime() * 100) % 2 ** 32],
  [`${SYSTEM}.5`, OctetString, () => text(facts.station)],
  [`${OIDS.station}.1`, OctetString, () => text(facts.station)],
  [`${OIDS.station}.2`, Integer, () => HEALTH_NUMBERS[facts.health]],
  [`${OIDS.station}.3`, Integer, () => truthValue(facts.practice)],
  [`${OIDS.station}.4`, Integer, () => truthValue(facts.onAir !== null)],
  [`${OIDS.station}.5`, OctetString, () => text(facts.onAir ?? '')],
  [`${OIDS.station}.6`, Gauge, () => facts.waiting],
  [`${OIDS.station}.7`, Gauge, () => facts.atRisk],
  [`${OIDS.station}.8`, Gauge, () => facts.missed],
  [`${OIDS.station}.9`, Gauge, () => facts.entries],
  [`${OIDS.station}.10`, Gauge, () => facts.behind],
  [`${OIDS.station}.11`, Integer, () => READINESS_NUMBERS[facts.readiness.state]],
  [`${OIDS.station}.12`, OctetString, () => text(reasonCodes())],
];

const transport: SocketType = isIPv6(settings.host) ? 'udp6' : 'udp4';
const socket = createSocket(transport);
const agent = snmp.createAgent(
  {
    address: settings.host,
    port: settings.port,
    transport,
    accessControlModelType: snmp.AccessControlModelType.Simple,
    dgramModule: { createSocket: () => socket },
  },
  // A request that is refused is its sender's affair.
  () => {},
);
const mib = agent.getMib();

function admit(): void {
  const authorizer = agent.getAuthorizer();
  const access = authorizer.getAccessControlModel();
  const { community, user } = settings;
  if (community !== undefined) {
    authorizer.addCommunity(community);
    access.setCommunityAccess(community, snmp.AccessLevel.ReadOnly);
  }
  if (user) {
    authorizer.addUser(snmpUser(user));
    access.setUserAccess(user.name, snmp.AccessLevel.ReadOnly);
  }
}

function describe(): void {
  for (const [oid, scalarType] of SCALARS)
    mib.registerProvider({
      name: oid,
      type: snmp.MibProviderType.Scalar,
      oid,
      scalarType,
      maxAccess,
    });
  const columns = [Integer, OctetString, OctetString, Integer, OctetString];
  mib.registerProvider({
    name: PART_TABLE,
    type: snmp.MibProviderType.Table,
    oid: OIDS.partEntry,
    maxAccess: snmp.MaxAccess['not-accessible'],
    tableColumns: columns.map((type, index) => ({
      number: index + 1,
      name: `column${index + 1}`,
      type,
      maxAccess: index === 0 ? snmp.MaxAccess['not-accessible'] : maxAccess,
    })),
    tableIndex: [{ columnName: 'column1' }],
  });
}

/** A part keeps its row's number for as long as the agent runs. */
const rowNumbers = new Map<string, number>();
let shownRows: number[] = [];

function showParts(): void {
  for (const row of shownRows) mib.deleteTableRow(PART_TABLE, [row]);
  shownRows = facts.parts.map(({ group, name, state, message }) => {
    const row = rowNumbers.get(`${group} ${name}`) ?? rowNumbers.size + 1;
    rowNumbers.set(`${group} ${name}`, row);
    mib.addTableRow(PART_TABLE, [
      row,
      text(group),
      text(name),
      HEALTH_NUMBERS[state],
      text(message),
    ]);
    return row;
  });
}

function guardRequests(): void {
  const answerBulk = agent.getBulkRequest.bind(agent);
  agent.getBulkRequest = (
    to: unknown,
    request: { pdu: { maxRepetitions: number } },
    from: unknown,
  ) => {
    request.pdu.maxRepetitions = Math.min(request.pdu.maxRepetitions, MAX_REPETITIONS);
    answerBulk(to, request, from);
  };
  socket.removeAllListeners('message').on('message', (datagram, from) => {
    for (const [oid, , read] of SCALARS) mib.setScalarValue(oid, read());
    try {
      agent.onMsg(socket, datagram, from);
    } catch {
      // A request that cannot be read gets no answer, as RFC 3412 has it.
    }
  });
}

admit();
describe();
showParts();
guardRequests();
socket.on('listening', () => parentPort?.postMessage('listening'));
socket.on('error', (error) => {
  throw error;
});
parentPort?.on('message', (next: AgentFacts) => {
  facts = next;
  showParts();
});
