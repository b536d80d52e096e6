import { extname, resolve } from 'node:path';
import { DateError, REPORT_FORMATS, type ReportRequest } from '../compliance/reports/request.ts';
import { writeReport } from '../compliance/reports/write.ts';
import { LogError } from '../log/database.ts';
import { causeOf } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';

interface ReportOptions extends Pick<ReportRequest, 'kind' | 'from' | 'to' | 'out'> {
  readonly data: string;
}

function failureOf(error: unknown, out: string): Failure {
  if (error instanceof DateError) return new Failure(WRONG_USAGE, error.message);
  if (error instanceof LogError) return new Failure(INPUT_FAILED, error.message);
  const isNowhere = (error as NodeJS.ErrnoException).code === 'ENOENT';
  const cause = isNowhere ? 'its folder does not exist' : causeOf(error);
  return new Failure(INPUT_FAILED, `The report ${out} cannot be made: ${cause}.`);
}

export async function report({ data, ...options }: ReportOptions): Promise<void> {
  const out = resolve(options.out);
  const format = REPORT_FORMATS.find((each) => extname(out).toLowerCase() === `.${each}`);
  if (!format)
    throw new Failure(WRONG_USAGE, `--out should end in .pdf or .csv, and ${out} does not.`);
  const order = { ...options, dataDir: resolve(data), out, format, now: Date.now() };
  const { head, alteration } = await writeReport(order).catch((error: unknown) => {
    throw failureOf(error, out);
  });
  if (alteration)
    throw new Failure(INPUT_FAILED, `${out} was written, but the log was altered. ${alteration}`);
  console.error(`${out} was written. The head of the log is ${head}.`);
}
