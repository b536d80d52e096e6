import { readFile, stat } from 'node:fs/promises';
import { MAX_DOCUMENT_BYTES, tooLarge } from '../cap/limits.ts';
import {
  type CapDocument,
  readCapDocument,
  refusedDocument,
  requireMessages,
} from '../cap/read.ts';
import { parseCapTime } from '../cap/time.ts';
import { examine } from '../feeds/examine.ts';
import { formatHeader } from '../same/header.ts';
import type { Configuration } from '../station/settings/load.ts';
import { audioOf, ruleContextFor } from '../station/settings/slices.ts';
import { causeOf, quote } from '../text/words.ts';
import type { Alert, Recording } from '../translate/alert.ts';
import type { RuleContext } from '../translate/finding.ts';
import { holdWords } from '../translate/holds.ts';
import { otherChannels } from '../translate/other-channels.ts';
import { dutyUnder } from '../translate/us.ts';
import type { Verdict } from '../translate/verdict.ts';
import { TrustFile } from '../trust/trust-file.ts';
import { openVerifier, type Verify } from '../trust/verifier.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';
import { FORMATS, type Format } from './formats.ts';
import { configurationFrom, writeOutput } from './options.ts';

interface TranslateOptions {
  readonly config?: string;
  readonly now?: string;
  readonly json?: boolean;
  readonly wav?: string;
  readonly trust?: string;
  readonly signer?: readonly string[];
  readonly format?: string;
}

function timeFrom(option: string | undefined): RuleContext['now'] {
  if (option === undefined) return Date.now();
  if (option.trim().toLowerCase() === 'sent') return 'sent';
  const time = parseCapTime(option.trim());
  if (time) return time.at;
  const hint = 'a time with its zone, such as 2013-05-20T19:56:00Z, or the word "sent"';
  throw new Failure(WRONG_USAGE, `--now should be ${hint}, not ${quote(option)}.`);
}

function verifierFrom({ trust, signer = [] }: TranslateOptions): Verify | undefined {
  if (trust === undefined) {
    if (signer.length > 0) throw new Failure(WRONG_USAGE, '--signer needs --trust.');
    return undefined;
  }
  const file = new TrustFile(trust);
  const { problem } = file.read();
  if (problem) throw new Failure(WRONG_USAGE, `--trust ${trust} cannot be used: ${problem}.`);
  return openVerifier(file, signer);
}

function formatFrom({ format: name, json }: TranslateOptions): Format | null {
  if (name === undefined) return null;
  if (json) throw new Failure(WRONG_USAGE, '--format and --json cannot be used together.');
  const format = FORMATS.get(name.trim().toLowerCase());
  if (format) return format;
  const names = [...FORMATS.keys()].join(', ');
  throw new Failure(WRONG_USAGE, `--format should be one of ${names}, not ${quote(name)}.`);
}

async function readDocument(file: string): Promise<CapDocument> {
  try {
    const { size } = await stat(file);
    return size > MAX_DOCUMENT_BYTES
      ? refusedDocument(tooLarge(size))
      : readCapDocument(await readFile(file));
  } catch (error) {
    return refusedDocument(`The file cannot be read: ${causeOf(error)}.`);
  }
}

function audioSource(recording: Recording | null) {
  if (!recording) return { source: 'speech' };
  return recording.kind === 'link'
    ? { source: 'link', uri: recording.uri }
    : { source: recording.kind };
}

function summary(file: string, verdict: Verdict, signer: string | null, followsMustCarry: boolean) {
  const alert = verdict.result === 'accepted' ? verdict.alert : null;
  return {
    file,
    identifier: verdict.particulars.identifier,
    result: verdict.result,
    reason: verdict.result === 'accepted' ? null : verdict.reason,
    hold: holdWords(alert?.holds ?? []),
    header: alert?.header ? formatHeader(alert.header) : null,
    texts: alert?.texts ?? [],
    signer,
    ruleBook: verdict.particulars.ruleBook,
    duty: alert && dutyUnder(alert, followsMustCarry),
    mustCarry: alert?.duty === 'must-carry',
    audio: alert && {
      attention: alert.audio.attention,
      voices: alert.audio.voices.map(({ language, recording }) => ({
        language,
        ...audioSource(recording),
      })),
    },
  };
}

function prose({
  file,
  identifier,
  result,
  reason,
  hold,
  header,
  texts,
  signer,
}: ReturnType<typeof summary>): string {
  const details = [
    reason,
    signer && `Signed by ${signer}`,
    hold && `Held for an operator: ${hold}`,
    header,
    ...texts.map(({ language, text }) => `${language}: ${text}`),
  ];
  return [
    `${file}: ${identifier ? `${identifier} is ` : ''}${result}`,
    ...details.filter(Boolean),
  ].join('\n  ');
}

async function writeWav(
  alerts: readonly Alert[],
  path: string,
  configuration: Configuration,
): Promise<void> {
  const [alert] = alerts;
  if (!alert)
    throw new Failure(INPUT_FAILED, `No message was accepted, so ${path} was not written.`);
  if (alerts.length > 1)
    console.error(`${alerts.length} messages were accepted. ${path} holds the first.`);
  const { openRenderer } = await import('../air/open-renderer.ts');
  const { activationOf } = await import('../air/transmitter.ts');
  const renderer = openRenderer(audioOf(configuration));
  try {
    await renderer.downloads.fetchAhead(alert);
    const { wav, notes } = await renderer.render(activationOf(alert));
    for (const note of notes) console.error(note);
    await writeOutput(path, wav);
  } finally {
    await renderer.close();
  }
}

export async function translate(
  files: readonly string[],
  options: TranslateOptions,
): Promise<void> {
  const configuration = configurationFrom(options.config);
  const station = ruleContextFor(configuration, timeFrom(options.now));
  const ruleContext = options.config === undefined ? { ...station, languages: null } : station;
  const examiner = { ruleContext: () => ruleContext, verify: verifierFrom(options) };
  const format = formatFrom(options);
  const accepted: Alert[] = [];
  for (const file of files) {
    for (const reading of requireMessages(await readDocument(file))) {
      const { verdict, signer } = await examine(reading, examiner);
      const line = summary(file, verdict, signer, configuration.settings.rules.mustCarry);
      if (format) {
        const sentAt = parseCapTime(verdict.particulars.sent ?? '')?.at ?? Date.now();
        const now = ruleContext.now === 'sent' ? sentAt : ruleContext.now;
        const output = await format(verdict, { configuration, now });
        if (output === null) console.error(prose(line));
        else process.stdout.write(output);
      } else {
        const channels = reading.ok ? otherChannels(reading.message, ruleContext.now) : null;
        console.log(options.json ? JSON.stringify({ ...line, channels }) : prose(line));
      }
      if (verdict.result === 'rejected') process.exitCode = INPUT_FAILED;
      if (verdict.result === 'accepted' && options.wav) accepted.push(verdict.alert);
    }
  }
  if (options.wav) await writeWav(accepted, options.wav, configuration);
}
