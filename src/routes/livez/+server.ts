import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = () => reply({ status: 'alive' });
