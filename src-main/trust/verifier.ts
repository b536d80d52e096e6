// Checks signatures under a trust file: small messages at once, large ones in a worker.
import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { SignaturePolicy, Verification } from '../cap/signature/verification.ts';
import { oneAtATime } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import type { TrustFile } from './trust-file.ts';

const THREAD = new URL(`./verify-thread${extname(import.meta.url)}`, import.meta.url);
/** Up to this length a check takes less time than starting a worker. */
const MAX_INLINE_LENGTH = 200_000;
const HUNG_MS = 60_000;
const WORKER_HEAP_MB = 1024;

export type Verify = (xml: string) => Promise<Verification>;

export function isSlowToVerify(xml: string): boolean {
  return xml.length > MAX_INLINE_LENGTH;
}

async function verifyInWorker(xml: string, policy: SignaturePolicy): Promise<Verification> {
  const worker = new Worker(THREAD, {
    workerData: { xml, policy },
    resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB },
  });
  try {
    const [verification] = await once(worker, 'message', { signal: AbortSignal.timeout(HUNG_MS) });
    return verification as Verification;
  } finally {
    await worker.terminate();
  }
}

/** The function that it gives never rejects, and fails whatever it could not check. */
export function openVerifier(file: TrustFile, signers: readonly string[]): Verify {
  const checker = import('../cap/signature/verify.ts');
  /** One worker at a time bounds the memory. */
  const inTurn = oneAtATime();

  async function verify(xml: string): Promise<Verification> {
    const { certificates: trusted, problem } = file.read();
    if (problem) {
      const reason = `Its signature cannot be checked, because the trust file ${file.path} is not usable: ${problem}.`;
      return { ok: false, reason };
    }
    const policy = { trusted, signers };
    if (!isSlowToVerify(xml)) return (await checker).verifyMessage(xml, policy);
    return inTurn(() => verifyInWorker(xml, policy));
  }

  return (xml) =>
    verify(xml).catch((error: unknown) => ({
      ok: false,
      reason: `Its signature cannot be checked (${causeOf(error)}).`,
    }));
}
