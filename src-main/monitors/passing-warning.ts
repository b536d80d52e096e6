// Something that a monitor heard, and that a person should listen to. It shows for a while.
import type { HealthBoard } from '../health/board.ts';

const SHOWN_MS = 15 * 60_000;

export class PassingWarning {
  readonly #health: HealthBoard;
  readonly #name: string;
  #timer: NodeJS.Timeout | undefined;

  constructor(health: HealthBoard, name: string) {
    this.#health = health;
    this.#name = name;
  }

  show(message: string): void {
    clearTimeout(this.#timer);
    this.#health.reportTrouble(this.#name, { state: 'warning', message });
    this.#timer = setTimeout(() => this.#health.remove('system', this.#name), SHOWN_MS).unref();
  }
}
