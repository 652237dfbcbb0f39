import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { eventsBetween, stateAt, applied, summarised } from '../replay/player';
import { openConsole } from '../support/app';
import { expectSoundStore } from '../support/invariants';
import { newSchema, tagwright } from './support';

beforeAll(ensureBuilt, 300_000);

/**
 * Each backup was made at its schema version, through the API, from the same story: import three items, merge auto
 * into car, rename todo to backlog, put car under vehicle, retire draft, and block the name misc.
 */
const FOLDER = fileURLToPath(new URL('released/', import.meta.url));

test.each(readdirSync(FOLDER))(
	'%s opens whole, replays, and undoes back to its start',
	async (file) => {
		const store = newSchema();
		expect(await tagwright(store, 'restore', FOLDER + file)).toEqual({ code: 0, errors: '' });
		const api = await openConsole(store);
		const library = { i1: ['backlog', 'car'], i2: ['$featured', 'car'], i3: ['vehicle'] };
		expect(await api.library()).toEqual(library);
		expect(await api.tag('auto')).toMatchObject({
			text: 'car',
			parent_id: (await api.tag('vehicle')).id
		});
		expect(await api.read('/api/policy')).toMatchObject({ blocked_names: ['misc'] });
		await expectSoundStore(api);

		const history = await api.read('/api/operations');
		const [last, first] = [history[0], history.at(-1)];
		await api.send('/api/msr/admin/settings', {
			method: 'PUT',
			body: '{"max_playback_range": 36500}'
		});
		await api.post('/api/msr/session');
		const events = await eventsBetween(api, first.created_at, last.finished_at);
		expect(summarised(applied(await stateAt(api, first.created_at), events)).library).toEqual(
			library
		);

		for (const operation of history.slice(0, -1)) await api.undo(operation);
		expect(await api.library()).toEqual({
			i1: ['auto', 'car', 'todo'],
			i2: ['$featured', 'auto', 'draft'],
			i3: ['vehicle']
		});
		await api.undo(first);
		expect([await api.library(), await api.counts()]).toEqual([{}, {}]);
	}
);
