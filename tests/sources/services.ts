/** What Tagwright offers a connector, for tests that call one without a console. */
export function services() {
	const stored = new Map();
	return {
		ask: ({ proposed }) => proposed,
		warn() {},
		async wait() {},
		memory: {
			ofNeighbours: async () => [],
			get: async (keys) =>
				new Map(
					keys.filter((key) => stored.has(key)).map((key) => [key, JSON.parse(stored.get(key))])
				),
			async set(values) {
				for (const [key, value] of values)
					if (value === null) stored.delete(key);
					else stored.set(key, JSON.stringify(value));
			}
		}
	};
}
