// The heavy work. Each job opens the log for itself, so it runs in a worker or in a command.
import type { BackupOptions } from '../log/backup.ts';
import { findAlteration, formatHead, readHead } from '../log/chain.ts';
import { withLog } from '../log/database.ts';
import { readHeadFile } from '../log/head-file.ts';
import { pruneRecordings } from '../log/prune.ts';
import { checkRecordings } from '../log/recording-check.ts';
import type { ReportRequest } from './reports/request.ts';

export const JOBS = {
  verify: async ({ dataDir }: { dataDir: string }) => {
    const headFile = readHeadFile(dataDir);
    return withLog(dataDir, (db) => ({
      head: formatHead(readHead(db)),
      alteration: findAlteration(db, headFile) ?? checkRecordings(db, dataDir).alteration,
    }));
  },
  prune: async (order: { dataDir: string; budgetBytes: number; now: number }) =>
    pruneRecordings(order.dataDir, order.budgetBytes, order.now),
  backup: async (order: BackupOptions) => (await import('../log/backup.ts')).backUp(order),
  report: async (order: ReportRequest) => (await import('./reports/write.ts')).writeReport(order),
};

export type Jobs = typeof JOBS;
