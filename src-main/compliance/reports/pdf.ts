// Reports on paper. Every sheet is numbered and dated (47 CFR 73.1800(b)) and carries the chain's head.
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as breathe } from 'node:timers/promises';
import PDFDocument from 'pdfkit';
import type { Row, Table } from './document.ts';
import { encode, literal, widthsOf, wrap } from './pdf-text.ts';

// US Letter on its side, in points from the top left.
const [WIDTH, HEIGHT] = [792, 612];
const [LEFT, RIGHT, TOP, BOTTOM] = [36, WIDTH - 36, 52, HEIGHT - 42];
const [SIZE, LEADING, PADDING, GUTTER] = [8, 10, 2, 6];
/** A row of up to this many lines is not split between sheets. */
const WHOLE_LINES = 12;
const TOTAL_WIDTH = 30;
const SHADES = { heading: '0.88 g', trouble: '1 0.9 0.88 rg' };

/** PDFKit numbers fonts as they are first used, and lists those that a page has used. */
const FONTS = { plain: ['Helvetica', 'F1'], bold: ['Helvetica-Bold', 'F2'] } as const;
type Weight = keyof typeof FONTS;

export interface PdfReport {
  readonly title: string;
  readonly period: string;
  readonly printed: string;
  readonly head: string;
  /** Paragraphs under the title. */
  readonly preface: readonly string[];
  readonly tables: readonly Table[];
}

class Sheets {
  readonly document: PDFKit.PDFDocument;
  count = 0;
  readonly #paper: PdfReport;
  readonly #widths: Readonly<Record<Weight, number[]>>;
  /** Every sheet shows this one drawing of their count, which is made last. */
  readonly #total: PDFKit.PDFKitReference;
  #operators: string[] = [];
  #y = TOP;

  constructor(paper: PdfReport) {
    this.#paper = paper;
    const info = { Title: `${paper.title}, ${paper.period}`, Creator: 'Tocsin' };
    this.document = new PDFDocument({ autoFirstPage: false, info, lang: 'en-US' });
    const widths = (weight: Weight) =>
      widthsOf((letter) => this.document.font(FONTS[weight][0], SIZE).widthOfString(letter));
    this.#widths = { plain: widths('plain'), bold: widths('bold') };
    const font = { Type: 'Font', Subtype: 'Type1', BaseFont: FONTS.bold[0] };
    this.#total = this.document.ref({
      Type: 'XObject',
      Subtype: 'Form',
      BBox: [0, -SIZE, TOTAL_WIDTH, SIZE],
      Resources: { Font: { Bold: font } },
    });
    this.#turn();
  }

  title(text: string, size: number): void {
    if (this.#y + 12 * LEADING > BOTTOM) this.#turn();
    this.#y += size;
    this.#print([encode(text)], LEFT, 'bold', size);
    this.#y += size + 5;
  }

  paragraph(text: string): void {
    const lines = wrap(encode(text), this.#widths.plain, RIGHT - LEFT);
    this.#print(lines, LEFT, 'plain', SIZE);
    this.#y += lines.length * LEADING + PADDING;
  }

  columnNames({ columns }: Table): void {
    let x = LEFT + PADDING;
    for (const [name, width] of columns) {
      this.#print([encode(name)], x, 'bold', SIZE);
      x += width;
    }
    this.#y += LEADING + PADDING;
    this.#rule(0);
  }

  row({ cells, look }: Row, table: Table): void {
    const weight = look === 'heading' ? 'bold' : 'plain';
    let next = LEFT + PADDING;
    const columns = table.columns.map(([, width], index) => {
      const x = next;
      next += width;
      const room = width === 0 || look === 'heading' ? RIGHT - x : width;
      return { x, lines: wrap(encode(cells[index] ?? ''), this.#widths[weight], room - GUTTER) };
    });
    const height = Math.max(1, ...columns.map(({ lines }) => lines.length));
    for (let done = 0; done < height; ) {
      const wanted = look === 'heading' ? 4 : Math.min(height - done, WHOLE_LINES);
      if (this.#linesLeft() < wanted) {
        this.#turn();
        this.title(`${table.title}, continued`, SIZE + 1);
        this.columnNames(table);
      }
      const count = Math.min(height - done, this.#linesLeft());
      const depth = count * LEADING + 2 * PADDING;
      if (look)
        this.#operators.push(
          `${SHADES[look]} ${LEFT} ${this.#y + 0.5} ${RIGHT - LEFT} ${depth - 0.5} re f 0 g`,
        );
      this.#y += PADDING;
      for (const { x, lines } of columns)
        this.#print(lines.slice(done, done + count), x, weight, SIZE);
      this.#y += depth - PADDING;
      done += count;
    }
    this.#rule(0.8);
  }

  end(): void {
    this.#y += LEADING / 2;
    this.#print(['End of the report.'], LEFT, 'bold', SIZE);
    this.#flush();
    this.#total.end(`BT /Bold ${SIZE} Tf (${this.count}) Tj ET`);
    this.document.end();
  }

  #linesLeft(): number {
    return Math.floor((BOTTOM - this.#y - 2 * PADDING) / LEADING);
  }

  #rule(grey: number): void {
    this.#operators.push(`${grey} G 0.4 w ${LEFT} ${this.#y} m ${RIGHT} ${this.#y} l S`);
  }

  /** PDFKit's pages are upside down, so that y runs from the top. Text is turned back. */
  #print(lines: readonly string[], x: number, weight: Weight, size: number): void {
    if (lines.length === 0) return;
    const place = `${LEADING} TL 1 0 0 -1 ${x} ${this.#y + size} Tm`;
    const text = lines.map(literal).join(' Tj T* ');
    this.#operators.push(`BT /${FONTS[weight][1]} ${size} Tf ${place} ${text} Tj ET`);
  }

  #flush(): void {
    if (this.#operators.length > 0) this.document.addContent(this.#operators.join('\n'));
    this.#operators = [];
  }

  #turn(): void {
    const { title, period, printed, head } = this.#paper;
    const { document } = this;
    this.#flush();
    document.addPage({ size: [WIDTH, HEIGHT], margin: 0 });
    const number = `Sheet ${++this.count} of `;
    const [x, y] = [RIGHT - TOTAL_WIDTH, 28 + SIZE];
    const onBaseline = { lineBreak: false, baseline: 'alphabetic' } as const;
    document.font(FONTS.bold[0], SIZE);
    document.text(number, x - document.widthOfString(number), y, onBaseline);
    document.page.xobjects.Total = this.#total;
    document.addContent(`q 1 0 0 -1 ${x} ${y} cm /Total Do Q`);
    document.font(FONTS.plain[0], SIZE).text(period, WIDTH / 2 - 50, y, onBaseline);
    this.#y = 28;
    this.#print([encode(title)], LEFT, 'bold', SIZE);
    this.#y = BOTTOM + 14;
    this.#print([encode(`Printed ${printed}. Head of the log's chain: ${head}`)], LEFT, 'plain', 7);
    this.#y = TOP - LEADING;
  }
}

async function lay(sheets: Sheets, paper: PdfReport, out: Writable): Promise<void> {
  sheets.title(paper.title, 16);
  for (const paragraph of paper.preface) sheets.paragraph(paragraph);
  for (const table of paper.tables) {
    sheets.title(table.title, 11);
    let isEmpty = true;
    for (const row of table.rows) {
      if (isEmpty && table.note) sheets.paragraph(table.note);
      if (isEmpty) sheets.columnNames(table);
      isEmpty = false;
      const before = sheets.count;
      sheets.row(row, table);
      // Finished sheets go to the disk, so memory does not grow with the period.
      if (sheets.count > before) await breathe();
      if (out.destroyed) return;
    }
    if (isEmpty) sheets.paragraph(table.ifEmpty);
  }
  sheets.end();
}

export async function writePdf(paper: PdfReport, out: Writable): Promise<void> {
  const sheets = new Sheets(paper);
  await Promise.all([pipeline(sheets.document, out), lay(sheets, paper, out)]);
}
