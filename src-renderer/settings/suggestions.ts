// What a text field offers from a list. Anything else may still be typed.
import type { Hardware } from './form-context.ts';
import type { JsonSchema } from './json-schema.ts';

interface Suggestion {
  readonly value: string;
  /** Shown beside it. */
  readonly label?: string;
}

function plain(values: readonly string[] | undefined): Suggestion[] | undefined {
  return values?.map((value) => ({ value }));
}

export function suggestionsFor(
  key: string,
  { format }: JsonSchema,
  hardware: Hardware | undefined,
): Suggestion[] | undefined {
  if (format === 'time-zone') return plain(Intl.supportedValuesOf('timeZone'));
  if (format === 'serial-port') return plain(hardware?.ports);
  if (key === 'device') return plain(hardware?.inputs);
  if (/^(output|dataOutput|alternateOutput)$/.test(key)) return plain(hardware?.outputs);
  if (key !== 'serialNumber') return undefined;
  return hardware?.adapters.map(({ serialNumber, path }) => ({ value: serialNumber, label: path }));
}
