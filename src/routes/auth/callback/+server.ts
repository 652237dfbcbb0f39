import { finishSignIn } from '$lib/server/access/flow';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = finishSignIn;
