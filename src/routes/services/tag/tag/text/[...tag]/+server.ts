import { oneTagRoutes } from '$lib/server/exchange/tag-service/served/routes';

export const { GET, PATCH, DELETE } = oneTagRoutes('text');
