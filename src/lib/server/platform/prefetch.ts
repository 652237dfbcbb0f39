/** Asks for the next value while this one is being used, so that two systems work at once. */
export async function* prefetch<Value>(values: AsyncIterable<Value>): AsyncGenerator<Value> {
	const iterator = values[Symbol.asyncIterator]();
	let next = iterator.next();
	try {
		for (let current = await next; !current.done; current = await next) {
			next = iterator.next();
			// Its failure is thrown when it is awaited. Until then it must not count as unhandled.
			next.catch(() => {});
			yield current.value;
		}
	} finally {
		await next.catch(() => {});
		await iterator.return?.();
	}
}
