import { z } from 'zod';
import { figure } from '../figures/figure.ts';
import { charted, collected } from './collection.ts';
import { id, instant, query } from './define.ts';
import { chartWindow } from './history.ts';

export const figureCalls = {
  'figures.list': query({
    summary: 'What a device last reported of its parts, such as processors, memory and disks.',
    input: z.object({ nodeId: id }),
    output: collected.extend({ figures: z.array(figure) }),
  }),
  'figures.history': query({
    summary: 'One of those figures over time.',
    input: chartWindow.extend(figure.pick({ nodeId: true, kind: true, part: true }).shape),
    output: charted.extend({ points: z.array(z.object({ time: instant, value: figure.shape.value })) }),
  }),
};
