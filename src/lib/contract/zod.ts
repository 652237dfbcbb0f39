import { z } from 'zod';

// In a page, zod's trial of `new Function` would violate the Content-Security-Policy.
z.config({ jitless: 'document' in globalThis });

export { z };

// The fields that replies are made of. Those of requests, which must be checked, are in `fields.ts`.
export const text = z.string();
export const count = z.int().min(0);
export const time = z.iso.datetime();
