import fc from 'fast-check';
import { test } from 'vitest';
import { Story } from './model/story';
import { Blog, openBlog } from './support';

const seed = Number(process.env.TEST_MODEL_SEED ?? 20261224);
const numRuns = Number(process.env.TEST_MODEL_RUNS ?? 6);

const tag = fc.constantFrom(...'abcde');
const post = fc.noBias(fc.integer({ min: 1, max: 4 }));
const pick = fc.noBias(fc.nat(99));
const step = (weight, kind, fields = {}) => ({
	weight,
	arbitrary: fc.record({ kind: fc.constant(kind), ...fields })
});

const SCRIPT = fc.record({
	posts: fc.record(
		Object.fromEntries([1, 2, 3].map((id) => [id, fc.subarray([...'abcd'], { minLength: 1 })]))
	),
	steps: fc.array(
		fc.oneof(
			step(10, 'theyToggle', { post, tag }),
			step(1, 'theyDelete', { post }),
			step(3, 'theyRename', { tag }),
			step(8, 'weToggle', { post, tag }),
			step(3, 'merge', { tag, other: tag }),
			step(3, 'rename', { tag }),
			step(2, 'retire', { tag }),
			step(12, 'turn', { pick }),
			step(2, 'rewind', { pick }),
			step(8, 'pull'),
			step(1, 'reconnect'),
			step(8, 'push', { deletes: fc.boolean() }),
			step(3, 'push', { isLost: fc.constant(true) })
		),
		{ minLength: 12, maxLength: 20, size: 'max' }
	)
});

test.each(['a tag table', 'a column'])(
	'with %s, random edits, pulls, pushes and undos converge, and lose no edit from either side',
	async (layout) => {
		const { api, blog: application } = await openBlog({}, layout);
		const { database, wire } = application;
		const failures = [];
		for (const [at, { posts, steps }] of fc
			.sample(SCRIPT, { seed: seed + layout.length, numRuns })
			.entries()) {
			await database.query(`truncate post${layout === 'a column' ? '' : ', tag'} cascade`);
			const blog = new Blog(
				api.as({ tenantId: `tenant ${at}` }),
				database,
				wire,
				application.layout
			);
			const story = new Story(blog, posts);
			await blog.write(posts);
			await blog.connect();
			try {
				// A link that the last push puts back may be one whose pull was undone too.
				const ending = ['pull', 'push', 'pull'].map((kind) => ({ kind }));
				for (const each of [{ kind: 'pull' }, ...steps, ...ending]) await story.play(each);
				const settled = await blog.posts();
				await blog.expectSettled(settled, await story.skipped());
				story.expectNothingLost(settled);
			} catch (error) {
				error.message += `\n${JSON.stringify(posts)}\n${story.lines.join('\n')}`;
				failures.push(error);
			}
		}
		if (failures.length > 0) throw new AggregateError(failures);
	},
	Math.max(120_000, numRuns * 20_000)
);
