import { createContext, use } from 'react';
import type { Draft } from '../../src-main/api/types.ts';

export type ScreenName =
  'panel' | 'tests' | 'warning' | 'log' | 'review' | 'group' | 'settings' | 'guide';

export interface Route {
  readonly screen: ScreenName;
  /** What the screen opens with: a warning to write, a message's story, or a page of settings. */
  readonly draft?: Partial<Draft>;
  readonly message?: number;
  readonly section?: string;
}

export interface Navigation extends Route {
  go(place: Route): void;
  askToSignIn(): void;
}

export const NavigationContext = createContext<Navigation>({
  screen: 'panel',
  go() {},
  askToSignIn() {},
});

export function useNavigation(): Navigation {
  return use(NavigationContext);
}
