// Verdicts to Ack and Error documents.
import { randomUUID } from 'node:crypto';
import { type Answer, answerXml, XML_DECLARATION } from '../../cap/ack.ts';
import type { Verdict } from '../../translate/verdict.ts';

export function answerTo(verdict: Verdict): Answer {
  const reason = verdict.result === 'accepted' ? null : verdict.reason;
  return { to: verdict.particulars, result: verdict.result, reason };
}

/** One answer is a CAP document. Several stand inside one <alerts> element. */
export function answerDocument(answers: readonly Answer[], stationId: string, now: number): string {
  const alerts = answers
    .map((answer) => answerXml(answer, { stationId, now, identifier: randomUUID() }))
    .join('');
  return XML_DECLARATION + (answers.length === 1 ? alerts : `<alerts>\n${alerts}</alerts>\n`);
}
