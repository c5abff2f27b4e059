import { z } from 'zod';

export const deviceProfile = z.object({ name: z.string() });

export type DeviceProfile = z.output<typeof deviceProfile>;
