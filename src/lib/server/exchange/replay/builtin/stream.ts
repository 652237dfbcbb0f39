import { report, type Reporter } from '$lib/server/platform/errors';
import { JSON_TYPE } from '$lib/server/platform/http';

/** `{data: [...]}`, made only as fast as it is read. A late failure breaks the stream. */
export async function replyStream(
	parts: AsyncGenerator<unknown[]>,
	reporter: Reporter
): Promise<Response> {
	// A failure of the first query can still be told with a status.
	const first = await parts.next();

	async function* text(): AsyncGenerator<string> {
		let separator = '';
		yield '{"data":[';
		for (let part = first; !part.done; part = await parts.next()) {
			if (part.value.length === 0) continue;
			yield separator + JSON.stringify(part.value).slice(1, -1);
			separator = ',';
		}
		yield `],"sent_at":"${new Date().toISOString()}"}`;
	}

	const chunks = text();
	const body = new ReadableStream<Uint8Array>({
		async pull(controller) {
			const { done, value } = await chunks
				.next()
				.catch((error) => Promise.reject(report(error, reporter)));
			if (done) controller.close();
			else controller.enqueue(Buffer.from(value));
		}
	});
	return new Response(body, { headers: JSON_TYPE });
}
