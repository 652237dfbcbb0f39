import { onTestFinished } from 'vitest';

/** Reads a stream of server-sent events in the background, until it or the test ends. */
export async function listenTo(opening) {
	const response = await opening;
	const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
	const stream = { response, events: [], lastId: undefined, hasEnded: false };
	onTestFinished(() => reader.cancel().catch(() => {}));
	let text = '';
	async function readMore() {
		const { value, done } = await reader.read();
		const frames = (text + (value ?? '')).split('\n\n');
		text = frames.pop();
		for (const frame of frames) {
			const [id, data] = [/^id: (.*)/m, /^data: (.*)/m].map((field) => field.exec(frame)?.[1]);
			stream.lastId = id ?? stream.lastId;
			if (data) stream.events.push(JSON.parse(data));
		}
		stream.hasEnded = done;
	}
	await readMore();
	void (async () => {
		while (!stream.hasEnded) await readMore();
	})().catch(() => {});
	return stream;
}
