import fc from 'fast-check';
import { test } from 'vitest';
import { openOwnConsole } from '../support/app';
import { Run } from './model/run';
import { SCRIPT } from './model/steps';

const seed = Number(process.env.TEST_MODEL_SEED ?? 20261221);
const numRuns = Number(process.env.TEST_MODEL_RUNS ?? 80);
/** The test database is never analysed, so its queries slow down as a schema fills. */
const RUNS_PER_SCHEMA = 40;

// A failure tells its script step by step, which is quicker to read than to wait for shrinking.
const scripts = fc.sample(SCRIPT, { seed, numRuns });
const starts = [...scripts.keys()].filter((at) => at % RUNS_PER_SCHEMA === 0);

test.each(starts)(
	'random work agrees with a simple model, and undo and redo keep their promises (from script %i)',
	async (start) => {
		const console = await openOwnConsole();
		const failures = [];
		for (const script of scripts.slice(start, start + RUNS_PER_SCHEMA))
			await new Run(console).play(script).catch((error) => failures.push(error));
		if (failures.length > 0) throw new AggregateError(failures);
	},
	300_000
);
