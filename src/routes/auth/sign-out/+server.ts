import { signOut } from '$lib/server/access/flow';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async (event) => reply({ url: await signOut(event) });
