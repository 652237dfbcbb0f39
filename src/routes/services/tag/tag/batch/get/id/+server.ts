import { batchRoute } from '$lib/server/exchange/tag-service/served/routes';

export const POST = batchRoute('id');
