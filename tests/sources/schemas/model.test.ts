import fc from 'fast-check';
import { test } from 'vitest';
import { openConsole } from '../../support/app';
import { openApplicationDatabase } from '../postgres/support';
import { Application } from './application';
import { CASE } from './cases';
import { Story } from './story';

const firstSeed = Number(process.env.TEST_MODEL_SEED ?? 20261231);
const runs = Number(process.env.TEST_MODEL_RUNS ?? 4);
/** Cases that a long run needed to reach, and that no other test has. They hold while `CASE` stays as it is. */
const RARE_SEEDS = [176, 549, 633, 669, 972, 1002, 1031, 10208, 10395, 10480];
const seeds = [...Array.from({ length: runs }, (_, at) => firstSeed + at), ...RARE_SEEDS];

test(
	'on generated schemas, random edits, pushes and undos keep the promises of a push',
	async () => {
		const api = await openConsole();
		const database = await openApplicationDatabase('');
		// Each case has a seed of its own, so that one that fails can be played alone.
		for (const seed of new Set(seeds)) {
			const [{ shape, rows, ...script }] = fc.sample(fc.noBias(CASE), { seed, numRuns: 1 });
			const application = new Application(database, `app_${seed}`, shape);
			const story = new Story(api.as({ tenantId: `tenant ${seed}` }), application);
			try {
				await application.create(rows);
				await story.play(script);
			} catch (error) {
				const lines = [`TEST_MODEL_SEED=${seed}`, ...application.statements, ...story.lines];
				error.message += `\n${lines.join('\n')}`;
				throw error;
			}
			await application.drop();
			// Dropped tables would otherwise slow every look at the catalogue.
			if (seed % 50 === 0) await database.query('vacuum');
		}
	},
	Math.max(120_000, runs * 15_000)
);
