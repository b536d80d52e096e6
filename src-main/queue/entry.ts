// What the queue has the log say. Every field means what it does in the log's own entries.

export type QueueEntryKind =
  | 'received'
  | 'filtered'
  | 'queued'
  | 'duplicate'
  | 'cancelled'
  | 'expired'
  | 'held'
  | 'sent'
  | 'dismissed'
  | 'air-start'
  | 'air-end'
  | 'confirmed'
  | 'end-of-message'
  | 'note';

export interface QueueEntry {
  readonly kind: QueueEntryKind;
  readonly message?: number | undefined;
  readonly outcome?: true | undefined;
  readonly identifier?: string | undefined;
  readonly header?: string | undefined;
  readonly event?: string | undefined;
  readonly title?: string | undefined;
  readonly source?: string | undefined;
  readonly sender?: string | undefined;
  readonly result?: string | undefined;
  readonly reason?: string | undefined;
  readonly text?: string | undefined;
  readonly by?: string | undefined;
  readonly audio?: string | undefined;
  readonly audioHash?: string | undefined;
  /** At best: the runner still weighs it against what the air chain and the monitors saw. */
  readonly proof?: 'played' | 'reported' | 'doubtful' | undefined;
  readonly onPurpose?: true | undefined;
}
