// A monitor as the panel shows it.

export interface MonitorView {
  readonly name: string;
  /** It listens to this station, so what it hears is not incoming. */
  readonly isOwnAir?: true | undefined;
  /** RMS in dBFS, from -100, which is also what a lost input shows. Voice belongs at -24. */
  readonly levelDb: number;
  /** Black, blue, green, yellow and red. */
  readonly band: 'off' | 'low' | 'voice' | 'high' | 'peak';
  /** The two alarms. */
  readonly silent: boolean;
  readonly clipping: boolean;
  /** A header or a message is coming in now. */
  readonly receiving: boolean;
  /** Both are kept across restarts. Null for never. */
  readonly lastAudioAt: number | null;
  readonly lastHeaderAt: number | null;
}
