export { serveEndpoint as fallback } from '$lib/server/api/router';
