import { oneTagRoutes } from '$lib/server/tag-contract/routes';

export const { GET, PATCH, DELETE } = oneTagRoutes('id');
