import { openConsole } from '../support/app';
import { FakeTagService, TAG_URL } from '../support/fake-tag-service';
import { network } from '../support/network';

export function startTagService(...names) {
	const service = new FakeTagService();
	for (const name of names) service.add(name);
	network.resetHandlers(...service.handlers);
	return service;
}

export async function sync(api) {
	return api.post('/api/tag-service/sync');
}

/** A console that has synced once with a service holding these tags. */
export async function connected(...names) {
	const service = startTagService(...names);
	const api = await openConsole({ TAG_URL, SERVICE_TOKEN: 's3cret-token' });
	await sync(api);
	return { api, service };
}
