import { http, HttpResponse } from 'msw';
import { openConsole } from '../support/app';
import { network } from '../support/network';

const MSR_URL = 'http://msr.test/v1';
export const TOKEN = 's3cret-token';

/** A console whose MSR gives `answer`'s reply, or 404, and the calls that MSR has had. */
export async function behindMsr(answer) {
	const calls = [];
	network.resetHandlers(
		http.all(`${MSR_URL}/*`, async ({ request }) => {
			const text = await request.text();
			const call = {
				line: `${request.method} ${request.url.slice(MSR_URL.length + 1)}`,
				headers: Object.fromEntries(request.headers),
				body: text ? JSON.parse(text) : undefined
			};
			calls.push(call);
			return (
				(await answer({ ...call, signal: request.signal })) ??
				new HttpResponse('404 page not found', { status: 404 })
			);
		})
	);
	return { api: await openConsole({ MSR_URL, SERVICE_TOKEN: TOKEN }), calls };
}

/** Sends a line such as `GET admin/settings` to the proxy. */
export function request(api, line, body, headers) {
	const [method, path] = line.split(' ');
	return api.fetch(`/api/msr/${path}`, { method, body: JSON.stringify(body), headers });
}
