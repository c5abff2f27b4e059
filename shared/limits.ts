/** Sizes of the contract that the window starts with. They stand apart so that it need not load the schemas too. */

/** How many of the latest polls a node's sparkline holds. */
export const SPARKLINE_LENGTH = 30;
export const MAX_PAGE_ROWS = 500;
export const MAX_LISTED_EVENTS = 10_000;
/** The most that one uploaded file may hold. */
export const MAX_UPLOAD_BYTES = 64 * 1024 * 1024;
export const MAX_VALUES_DESCRIBED = 20_000;
