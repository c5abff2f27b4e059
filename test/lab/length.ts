/** How much of a long test is run: `short` by `npm test`, and `full` by `npm run soak`. */
export const byLength = ({ short, full }) => (import.meta.env.MODE === 'soak' ? full : short);
