// The proposal's table of events: how urgent each is, and who may send it.
// The FCC's codes keep their meanings. The proposal lists AVA and NMN twice: they have 7 and 9.
import { type CapMessage, sameWord } from '../cap/message.ts';
import { EVENT_CODES, eventName, eventPriority } from '../same/events.ts';

/** Lowest first: all, master control, engineering, then local, regional, state and national. */
export const AUTHORIZATION_LEVELS = ['A', 'M', 'E', 'L', 'R', 'S', 'N'] as const;
export type AuthorizationLevel = (typeof AUTHORIZATION_LEVELS)[number];

/** The codes that are not the FCC's. The proposal's priority 0 is 10, as its note 11 says. */
const FURTHER_EVENTS: Readonly<Record<string, readonly [priority: number, name: string]>> = {
  ABS: [7, 'Aircraft or Balloon Advisory'],
  ABW: [1, 'Aircraft or Balloon Warning'],
  ADV: [10, 'Advertisement'],
  AGE: [5, 'Agricultural Emergency'],
  BHW: [3, 'Biological Hazard Warning'],
  BWW: [6, 'Boil Water Warning'],
  CAP: [2, 'CAP Broadcast'],
  CBA: [3, 'City or Borough Activation'],
  CHW: [3, 'Chemical Warning'],
  CWW: [4, 'Contaminated Water Warning'],
  DAS: [8, 'Dangerous Animal Advisory'],
  DAW: [5, 'Dangerous Animal Warning'],
  DBA: [5, 'Dam Break Watch'],
  DBW: [1, 'Dam Break Warning'],
  DEW: [2, 'Contagious Disease Warning'],
  DXF: [7, 'DXF File'],
  EAT: [1, 'Emergency Action Termination'],
  EDX: [7, 'EDXL-DE File'],
  EVW: [3, 'Rapid Evacuation'],
  FAW: [1, 'False Alarm Information'],
  FCW: [5, 'Food Contamination Warning'],
  FOS: [8, 'Fog Advisory'],
  FOW: [5, 'Fog Warning'],
  FRS: [6, 'Fire Condition Advisory'],
  FSW: [4, 'Flash Freeze Warning'],
  FZW: [6, 'Freeze Warning'],
  HAS: [6, 'Hail Advisory'],
  HAW: [2, 'Hail Warning'],
  HUS: [7, 'Hurricane Statement'],
  HZW: [4, 'Haze Warning'],
  IBW: [5, 'Iceberg Warning'],
  ICS: [6, 'Ice Advisory'],
  ICW: [3, 'Icy Conditions Warning'],
  IFW: [3, 'Industrial Fire Warning'],
  IHS: [4, 'Intelligent Highway Sign'],
  IPW: [3, 'Industrial Plant Warning'],
  JPG: [7, 'JPG File'],
  LAA: [3, 'Region or County Activation'],
  LAS: [10, 'Local Area Statement'],
  LEA: [10, 'Law Enforcement Watch'],
  LSA: [6, 'Landslide Watch'],
  LSW: [3, 'Landslide Warning'],
  MPG: [7, 'MPG File'],
  MPS: [10, 'Missing Person Statement'],
  NAT: [8, 'National Audible Test'],
  NIC: [1, 'National Information Center'],
  NST: [8, 'National Silent Test'],
  OLS: [8, 'Oil Tanker Leak Statement'],
  OLW: [5, 'Oil Tanker Leak Warning'],
  PDE: [8, 'Power Distribution Advisory'],
  PDF: [7, 'PDF File'],
  PDW: [2, 'Power Distribution Warning'],
  POS: [7, 'Power Outage Statement'],
  PWW: [4, 'Power Lines Warning'],
  RFW: [5, 'Radio Transmitter Warning'],
  ROS: [8, 'Return OK'],
  RRE: [3, 'Rescue Required Emergency'],
  RRS: [8, 'Rescue Required Statement'],
  RWW: [1, 'Optional Test'],
  RYT: [1, 'Required Yearly Test'],
  SBA: [6, 'Shooting or Bombing Watch'],
  SBW: [1, 'Shooting or Bombing Warning'],
  SDW: [2, 'Shutdown Warning'],
  SFW: [1, 'Stellar Flare Warning'],
  SLS: [7, 'Shore Statement'],
  SLW: [4, 'Shore Warning'],
  STA: [1, 'State Priority Activation'],
  SWE: [10, 'School Weather Closing'],
  TEO: [1, 'Tactical Situation Object in EDXL-DE'],
  TOW: [1, 'Tornado Warning'],
  TRE: [5, 'Traffic Emergency'],
  TSO: [1, 'Tactical Situation Object'],
  TWW: [1, 'Waterspout Warning'],
  TXB: [8, 'Transmitter Backup On'],
  TXF: [8, 'Transmitter Carrier Off'],
  TXO: [8, 'Transmitter Carrier On'],
  TXP: [8, 'Transmitter Primary On'],
  TXT: [7, 'Text File'],
  WAV: [8, 'WAV File'],
  WFA: [6, 'Wildfire Watch'],
  WFW: [2, 'Wildfire Warning'],
  XML: [7, 'XML File'],
};

/** Every other event needs local government. */
const EVENTS_BY_LEVEL: Readonly<Partial<Record<AuthorizationLevel, string>>> = {
  A: 'ADV',
  M: 'RWT SWE TOR TOW',
  E: 'RWW TXB TXF TXO TXP',
  R: 'AGE EQW HUA HUS HUW SDW TRA TRW WSA WSW',
  S: 'RMT STA TSA TSW',
  N: 'ADR EAN EAT NAT NIC NPT NST RYT SFW',
};

/** Note 12, by priority from 1. The rest have 30. */
const WINDOW_MINUTES = [0, 8, 8, 16, 16, 24, 24];

export const PLUS_EVENT_CODES: readonly string[] = [...EVENT_CODES, ...Object.keys(FURTHER_EVENTS)];

export interface PlusEvent {
  readonly name: string;
  readonly priority: number;
  readonly level: AuthorizationLevel;
}

export function plusEvent(code: string): PlusEvent {
  const further = Object.hasOwn(FURTHER_EVENTS, code) ? FURTHER_EVENTS[code] : undefined;
  const [priority, name] = further ?? [eventPriority(code), eventName(code)];
  const level = AUTHORIZATION_LEVELS.find((each) =>
    EVENTS_BY_LEVEL[each]?.split(' ').includes(code),
  );
  return { name, priority, level: level ?? 'L' };
}

/** Our choice: Immediate urgency is one step more urgent, and so is Extreme or Severe severity. */
export function adjustedPriority(
  priority: number,
  { urgency = '', severity = '' }: { readonly urgency?: string; readonly severity?: string } = {},
): number {
  const isSevere = sameWord(severity, 'Extreme') || sameWord(severity, 'Severe');
  return Math.max(1, priority - Number(sameWord(urgency, 'Immediate')) - Number(isSevere));
}

/** How long automation may keep an alert waiting. */
export function windowMs(priority: number): number {
  return (WINDOW_MINUTES[priority - 1] ?? 30) * 60_000;
}

/** Note 10. */
export function preempts(priority: number, other: number): boolean {
  return other - priority >= 2;
}

export interface Authority {
  /** As in a CAP message's <sender>. */
  readonly sender: string;
  readonly level: AuthorizationLevel;
  /** SAME codes. With none, any place. */
  readonly areas: readonly string[];
}

function contains(area: string, code: string): boolean {
  if (area === '000000') return true;
  if (area.endsWith('000')) return code.startsWith(area.slice(1, 3), 1);
  return area === code || (area.startsWith('0') && area.slice(1) === code.slice(1));
}

/** Note 24. A sender that is not listed is not checked. */
export function authorizationError(
  { sender }: Pick<CapMessage, 'sender'>,
  { event, locations }: { readonly event: string; readonly locations: readonly string[] },
  authorities: readonly Authority[],
): string | null {
  const authority = authorities.find((each) => sameWord(each.sender, sender));
  if (!authority) return null;
  const { level, areas } = authority;
  const needed = plusEvent(event).level;
  if (AUTHORIZATION_LEVELS.indexOf(level) < AUTHORIZATION_LEVELS.indexOf(needed)) {
    return `Authorization Level Inadequate: ${event} needs level ${needed}, and its sender has ${level}.`;
  }
  const foreign = locations.find((code) => !areas.some((area) => contains(area, code)));
  return areas.length > 0 && foreign
    ? `Jurisdiction Inappropriate: ${foreign} is outside its sender's areas.`
    : null;
}
