import { z } from 'zod';

// In a page, zod's trial of `new Function` would violate the Content-Security-Policy.
z.config({ jitless: 'document' in globalThis });

export { z };
