import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export const ENTITIES = 200_000;
const MOVES_A_SECOND = 20;
export const TABLES = ['gis.vehicle', 'gis.sensor', 'gis.task', 'ops.incident'];

const uuid = (kind: number, n: number) =>
	`${(Math.imul(n, 2654435761) >>> 0).toString(16).padStart(8, '0')}-000${kind}-4000-8000-${`${n}`.padStart(12, '0')}`;

/** A row shaped like those in MSR's guide, and sized as its authors measured: 173 MB for 200,000. */
function row(n: number, op: string, time: number): string {
	const event_timestamp = new Date(time).toISOString();
	const coordinates = [103.8 + Math.sin(n + time) / 5, 1.35 + Math.cos(n * 7 + time) / 10];
	const properties = { kind: 'task', name: `Unit ${n}` };
	return JSON.stringify({
		entity_id: uuid(1, n),
		table_name: TABLES[n % TABLES.length],
		entity_state: {
			id: uuid(2, n),
			geojson: JSON.stringify({
				type: 'Feature',
				geometry: { type: 'Point', coordinates },
				properties
			}),
			notes: `Report ${n}. `.padEnd(204, 'Nothing further to report. '),
			occ_lock: 0,
			tenant_id: uuid(3, 1),
			created_at: '2025-06-09T03:58:14.762000Z',
			created_by: uuid(4, n % 50),
			updated_at: event_timestamp,
			updated_by: uuid(4, n % 50),
			entity_type: 'track'
		},
		op,
		event_timestamp
	});
}

function movesBetween(start: number, end: number): string[] {
	const rows: string[] = [];
	for (let second = Math.ceil(start / 1000); second * 1000 < end; second++) {
		// The first entity never rests, so that every seek shows on the table's first page.
		rows.push(row(0, 'u', second * 1000));
		for (let move = 1; move < MOVES_A_SECOND; move++)
			rows.push(row((second * MOVES_A_SECOND + move) % ENTITIES, 'u', second * 1000));
	}
	return rows;
}

/** An MSR that answers at once: its state is made beforehand, and is the same at any time. */
export async function startMsr(): Promise<{ url: string; stateBytes: number; stop(): void }> {
	const rows = Array.from({ length: ENTITIES }, (_, n) => row(n, 'r', Date.UTC(2025, 7)));
	const state = Buffer.from(`{"data":[${rows}]}`);
	rows.length = 0;

	function answer({ pathname, searchParams }: URL): string | Buffer | undefined {
		const time = (name: string) => Date.parse(searchParams.get(name) ?? '');
		switch (pathname) {
			case '/session':
				return JSON.stringify({ data: { id: uuid(5, 1), status: 'ACTIVE' } });
			case '/admin/settings':
				return JSON.stringify({
					data: {
						max_active_sessions: 5,
						max_playback_range: 7,
						earliest_valid_timestamp: '1900-01-01T00:00:00Z'
					}
				});
			case '/replay/state':
				return state;
			case '/replay/events':
				return `{"data":[${movesBetween(time('start'), time('end'))}]}`;
		}
	}

	const server = createServer((request, response) => {
		const body = answer(new URL(request.url ?? '', 'http://msr'));
		response.writeHead(body ? 200 : 204, { 'content-type': 'application/json' }).end(body);
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	return {
		url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
		stateBytes: state.length,
		stop: () => server.close().closeAllConnections()
	};
}
