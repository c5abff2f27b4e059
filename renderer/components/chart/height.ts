import { innerHeight } from 'svelte/reactivity/window';

/** For a chart under a table, which has the rest of the window. */
export const heightUnderTable = () => Math.max(100, Math.min(240, (innerHeight.current ?? 0) / 3 - 124));
