import { Engine } from './engine';

const engine = new Engine();
let queue = Promise.resolve();

// One call at a time, so that answers keep the order of their calls.
onmessage = ({
	data: { method, values }
}: MessageEvent<{ method: keyof Engine; values: unknown[] }>) => {
	queue = queue.then(async () => {
		try {
			postMessage({ result: await Reflect.apply(engine[method], engine, values) });
		} catch (error) {
			postMessage({ error });
		}
	});
};
