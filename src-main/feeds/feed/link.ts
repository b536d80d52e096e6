/** A message that a feed names, and does not hold. */
export interface Link {
  readonly key: string;
  /** Where it may be. The next is tried if one fails. */
  readonly urls: readonly URL[];
  /** Lower is fetched first. */
  readonly rank: number;
  /** 0 if it is not known. */
  readonly updatedAt: number;
  readonly isCancel?: boolean;
  /** Its entry in a list of active alerts, if it is on one. */
  readonly entry?: string | undefined;
}
