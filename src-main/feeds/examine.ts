// One message's whole judgement: its signature, the rule books, then its envelopes.
import type { CapReading } from '../cap/read.ts';
import { parseCapTime } from '../cap/time.ts';
import { causeOf } from '../text/words.ts';
import { type RuleContext, rejected } from '../translate/finding.ts';
import { judge, unreadable } from '../translate/judge.ts';
import type { Verdict } from '../translate/verdict.ts';
import type { Verify } from '../trust/verifier.ts';
import { type Recipient, underEnvelope } from './edxl/envelope-rules.ts';

export interface ExamineOptions {
  /** Absent where no signature is required. */
  readonly verify?: Verify | undefined;
  /** Absent where an envelope's targeting does not apply. */
  readonly recipient?: Recipient | undefined;
  /** Told when a new message says that it was sent, before it is judged. */
  readonly heedTime?: ((sentAt: number) => void) | undefined;
  /** The rules as they stand now. */
  ruleContext(): RuleContext;
}

export interface Examined {
  readonly verdict: Verdict;
  /** The subject of the certificate whose signature holds. */
  readonly signer: string | null;
  /** It is rejected for its signature. */
  readonly isUntrusted: boolean;
}

function judgeSafely(reading: CapReading, { ruleContext, recipient }: ExamineOptions): Verdict {
  try {
    return ((reading.ok && reading.envelopes) || []).reduce(
      (verdict, envelope) => underEnvelope(verdict, envelope, recipient ?? null),
      judge(reading, ruleContext()),
    );
  } catch (error) {
    const identifier = reading.ok ? reading.message.identifier : null;
    return unreadable(`Tocsin failed while judging it: ${causeOf(error)}.`, identifier);
  }
}

/** Only a message that is trusted has a say in what the time is. */
function judgeTrusted(reading: CapReading, examiner: ExamineOptions): Verdict {
  const sent = reading.ok ? parseCapTime(reading.message.sent) : null;
  if (sent) examiner.heedTime?.(sent.at);
  return judgeSafely(reading, examiner);
}

export async function examine(reading: CapReading, examiner: ExamineOptions): Promise<Examined> {
  if (!reading.ok || !examiner.verify) {
    return { verdict: judgeTrusted(reading, examiner), signer: null, isUntrusted: false };
  }
  const verification = await examiner.verify(reading.xml);
  if (verification.ok) {
    const { message, signer } = verification;
    return { verdict: judgeTrusted({ ...reading, message }, examiner), signer, isUntrusted: false };
  }
  // What it claims to be is still logged: in 2021 some units logged nothing of a bad digest.
  const { particulars } = judgeSafely(reading, examiner);
  const verdict = { ...rejected(verification.reason), particulars, lineage: null };
  return { verdict, signer: null, isUntrusted: true };
}
