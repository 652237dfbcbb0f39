import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { test as base } from '.';

const uuid = (prefix, n) => `${prefix}${String(n).padStart(4, '0')}-0645-444d-a4bd-c61aaf1b2db0`;
export const TENANTS = [uuid('aaaa', 1), uuid('bbbb', 2)];

/** MSR's routes, in their later form. Of 30 sessions, the newest 5 are active. */
class FakeMsr {
	/** What happens to a change of a tuning value: `stored`, `ignored` or `refused`. */
	tuning = 'stored';
	puts = [];
	state = [];
	events = [];
	/** Rows to send in place of the next state, after which the connection breaks. */
	brokenState;
	/** A state with no filter is then answered with 502. */
	isStateTooLarge = false;
	sessionsOpened = 0;
	settings = {
		max_active_sessions: 5,
		max_playback_range: 30,
		data_retention_cron_expression: '0 2 * * *',
		earliest_valid_timestamp: '2024-01-15T07:00:00+07:00',
		query_work_mem_mb: 256,
		columnstore_compression_age_days: 7,
		cagg_refresh_interval_hours: 1,
		cagg_refresh_lag_days: 1
	};
	sessions = Array.from({ length: 30 }, (_, n) => {
		const time = new Date(Date.now() - n * 3_600_000).toISOString();
		return {
			...{ id: uuid('5e55', n), user_id: uuid('c0de', n), tenant_id: TENANTS[n % 2] },
			...{ created_at: time, update_at: time, last_seen_at: time },
			status: n < 5 ? 'ACTIVE' : 'INACTIVE'
		};
	});

	answer(method, { pathname, searchParams }, body) {
		if (method === 'DELETE') {
			this.sessions = this.sessions.filter(({ id }) => pathname !== `/session/${id}`);
			return [204];
		}
		switch (`${method} ${pathname}`) {
			case 'GET /admin/settings':
				return [200, { data: this.settings }];
			case 'PUT /admin/settings':
				return this.#change(body);
			case 'GET /admin/sessions':
				return [200, this.#list(Object.fromEntries(searchParams))];
			case 'GET /admin/sessions/status':
				return [200, { data: { active_sessions: this.#matching({ status: 'ACTIVE' }).length } }];
			case 'POST /admin/sessions/terminate':
				for (const id of body.session_ids) this.#matching({ id })[0].status = 'INACTIVE';
				return [204];
			case 'POST /session':
				this.sessionsOpened++;
				this.sessions[0].status = 'ACTIVE';
				return [200, { data: this.sessions[0] }];
			case 'GET /replay/state':
				if (this.sessions[0].status !== 'ACTIVE') return [400, { message: 'no active session' }];
				if (this.isStateTooLarge && !searchParams.has('filter_tables')) return [502];
				return [200, { data: this.state }];
			case 'GET /replay/events':
				return [200, { data: this.#between(Object.fromEntries(searchParams)) }];
			default:
				return [404];
		}
	}

	#between({ start, end }) {
		const rows = this.events.filter(({ event_timestamp: time }) => time >= start && time < end);
		return rows.length > 0 ? rows : null;
	}

	#matching(filter) {
		return this.sessions.filter((row) =>
			Object.keys(filter).every((key) => row[key] === filter[key])
		);
	}

	#list({ page, size, sort, ...filter }) {
		const [field, direction] = sort.split(',');
		const rows = this.#matching(filter).sort((a, b) => a[field].localeCompare(b[field]));
		if (direction === 'desc') rows.reverse();
		const data = rows.slice((page - 1) * size, page * size);
		return {
			data: data.length > 0 ? data : null,
			page: { number: +page, size: +size, total_records: rows.length, sort: null }
		};
	}

	#change(change) {
		this.puts.push(change);
		const isTuning = Object.keys(change).some((name) => /^(query|columnstore|cagg)_/.test(name));
		if (isTuning && this.tuning === 'refused') return [400, { message: 'read-only field' }];
		if (!isTuning || this.tuning === 'stored') Object.assign(this.settings, change);
		return [200, { data: change }];
	}
}

/** A test whose server has `msr` at its `MSR_URL`. */
export const testWithMsr = base.extend({
	// eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
	msr: async ({}, use) => {
		const msr = new FakeMsr();
		const server = createServer(async (request, response) => {
			const url = new URL(request.url, 'http://msr');
			if (url.pathname === '/replay/state' && msr.brokenState) {
				response.write(JSON.stringify({ data: msr.brokenState }).slice(0, -2));
				msr.brokenState = undefined;
				// Late enough for those rows to have reached the player.
				setTimeout(() => response.destroy(), 300);
				return;
			}
			const [status, body] = msr.answer(
				request.method,
				url,
				JSON.parse((await text(request)) || '{}')
			);
			response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
		});
		await once(server.listen(0, '127.0.0.1'), 'listening');
		await use(Object.assign(msr, { url: `http://127.0.0.1:${server.address().port}` }));
		server.close().closeAllConnections();
	},
	settings: ({ msr }, use) => use({ MSR_URL: msr.url })
});
