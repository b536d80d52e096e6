import { createContext, use } from 'react';
import { listOf, type Values, valuesOf } from './json-schema.ts';

export interface Hardware {
  readonly outputs: readonly string[];
  readonly inputs: readonly string[];
  readonly ports: readonly string[];
  readonly adapters: readonly { readonly serialNumber: string; readonly path: string }[];
}

/** What a field may need to know beyond its own value. */
export interface Form {
  readonly settings: Values;
  readonly hardware: Hardware | undefined;
}

export const FormContext = createContext<Form>({ settings: {}, hardware: undefined });

export function useForm() {
  const form = use(FormContext);
  const station = valuesOf(form.settings.station);
  return {
    ...form,
    isCanadian: station.country === 'CA',
    areas: listOf(station.areas).map(String),
  };
}
