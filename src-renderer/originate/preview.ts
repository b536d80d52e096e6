import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { AudioPreview, DraftPreview } from '../../src-main/api/desk-types.ts';
import type { Draft } from '../../src-main/api/types.ts';
import { useDebounced } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useNow } from '../engine/station.ts';
import { soundOf } from '../sound/wav.ts';

/** What would air. It is asked for again each minute, because the header holds the time. */
export function usePreview(draft: Draft) {
  const words = {
    ...draft,
    messages: draft.messages.map(({ language, text }) => ({ language, text })),
  };
  const settled = useDebounced(words, 200);
  const minute = Math.floor(useNow(1000) / 60_000);
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['preview', settled, minute],
    queryFn: () => request<DraftPreview>('POST', '/api/desk/preview', settled),
    placeholderData: (before) => before,
    gcTime: 0,
  });
  const isCurrent = !isPlaceholderData && JSON.stringify(settled) === JSON.stringify(words);
  return {
    preview: data,
    problem: error?.message ?? data?.problem ?? null,
    isReady: isCurrent && data?.problem === null,
  };
}

export async function previewSound(draft: Draft, onNotes: (notes: string) => void): Promise<Blob> {
  const preview = await request<AudioPreview>('POST', '/api/desk/preview-audio', draft);
  onNotes(preview.notes.join(' '));
  return soundOf(preview);
}

/** One for each confirmation, so that the engine sends once however often it is asked. */
export function useIdempotencyKey(): string {
  return useState(() => crypto.randomUUID())[0];
}
