import { batchRoute } from '$lib/server/tag-contract/routes';

export const POST = batchRoute('text');
