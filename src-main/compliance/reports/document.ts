// A report before it has a format: titled tables, whose rows are made as they are written.
import type { LogReader } from '../../log/reader.ts';
import type { Span } from '../calendar.ts';

export interface Row {
  /** A line break in a cell starts a new line. */
  readonly cells: readonly string[];
  /** `heading` opens a group of rows, and `trouble` must catch the eye. */
  readonly look?: 'heading' | 'trouble' | undefined;
}

export interface Table {
  readonly title: string;
  /** How to read it. Only on paper. */
  readonly note?: string;
  /** Widths are in points. The last column takes what is left. */
  readonly columns: readonly (readonly [name: string, width: number])[];
  readonly rows: Iterable<Row>;
  /** Stands in place of the rows if there are none. */
  readonly ifEmpty: string;
}

/** What every report is made from. */
export interface ReportInput {
  readonly log: LogReader;
  readonly stationId: string;
  readonly zone: string;
  readonly span: Span;
  /** The log has never been a real station's. */
  readonly practice: boolean;
  readonly now: number;
}
