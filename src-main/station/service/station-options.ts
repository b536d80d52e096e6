// Which station to run, as `tocsin serve`, the service and the desktop app are all told it.
export interface StationOptions {
  readonly data: string;
  readonly config?: string | undefined;
  readonly port?: number | string | undefined;
}

export function flagsOf({ data, config, port }: StationOptions): string[] {
  return Object.entries({ data, config, port }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
}
