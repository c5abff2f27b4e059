import type { Component } from 'svelte';

/** An icon from `@lucide/svelte/icons/NAME`. */
export type Icon = Component;

/** Each tone has a shape as well as a colour. */
export type Tone = 'up' | 'warning' | 'down' | 'unknown' | 'away' | 'paused';

/** Something the user can do, in a menu or as a button. If `run` fails, a toast says why. */
export interface Action {
  label: string;
  icon?: Icon;
  run(): unknown;
  danger?: boolean;
  disabled?: boolean;
  /** It changes or sends something, which a read-only link cannot: see `isLocked`. */
  writes?: boolean;
  /** Draws a rule above it in a menu. */
  startsGroup?: boolean;
  /** Also gets a button of its own under a table with a selection. */
  prominent?: boolean;
  /** The `KeyboardEvent.key` that runs it on a table's selection. */
  key?: string;
}

export interface Choice<Value> {
  value: Value;
  label: string;
}

/** A section of a screen, with a route of its own. */
export interface Tab {
  id: string;
  title: string;
  component: Component;
  /** Takes the window's height, as a table needs, and does not scroll as a page. */
  fill?: boolean;
}
