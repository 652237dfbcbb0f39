import { expect, test } from 'vitest';
import { openConsole } from '../../support/app';
import { SECRET_KEY } from '../support';
import { dumpOf } from './application';
import { openApplicationDatabase } from './support';

const POSTS = `create table post (id int primary key, title text);
	insert into post values (1, 'A'), (2, 'B'), (3, 'C'), (4, 'D');`;
const TAGS = `create table tag (id serial primary key, name text not null unique);
	insert into tag (name) values ('js'), ('javascript'), ('todo'), ('old');`;
const LINKS = `create table post_tag (id serial primary key, post_id int references post, tag_id int references tag, unique (post_id, tag_id));
	insert into post_tag (post_id, tag_id) values (1, 1), (1, 3), (2, 2), (2, 4), (3, 1), (3, 2), (3, 3), (4, 1);`;
const PLAIN = POSTS + TAGS + LINKS;
const NAMES = `(select string_agg(name, ', ' order by post_tag.id) from post_tag join tag on tag.id = tag_id where post_id = post.id)`;
const USES = '(select count(*) from post_tag where tag_id = tag.id)';

/** Each application's tables, the questions that it raises, and what must hold of it after the push. */
const APPLICATIONS = {
	'each user has tags of their own': {
		tables: `${PLAIN} alter table post add owner_id int; update post set owner_id = 1 + id / 4;
			alter table tag add owner_id int not null default 1, drop constraint tag_name_key, add unique (name, owner_id);
			insert into tag values (5, 'js', 2), (6, 'javascript', 2); select setval('tag_id_seq', 6);
			update post_tag set tag_id = 5 where post_id = 4`,
		holds: `bool_and(post.owner_id = tag.owner_id) from post_tag join post on post.id = post_id join tag on tag.id = tag_id`
	},
	'a tag has a description, a watcher and a workflow': {
		tables: `${PLAIN} alter table tag add description text; update tag set description = 'About ' || name;
			create table watcher (tag_id int, user_id int); insert into watcher values (3, 1);
			create table workflow_tags (workflow_id int, tag_id int references tag); insert into workflow_tags values (1, 3)`,
		holds: `name = 'later' and description = 'About todo' from tag where id = 3`
	},
	'tags have counts, one of them partial, and items a cached list': {
		tables: `${PLAIN} alter table tag add uses int not null default 0, add public_post_count int not null default 0;
			update tag set uses = ${USES}, public_post_count = ${USES} - 1;
			alter table post add cached_tag_list text; update post set cached_tag_list = ${NAMES}`,
		questions: ['count:tag.public_post_count'],
		holds: `bool_and(uses = ${USES} and cached_tag_list = ${NAMES}) from tag, post`
	},
	'ids come from a sequence with no default': {
		tables: `${PLAIN} alter table tag alter id drop default; alter sequence tag_id_seq owned by none`,
		holds: `max(id) < nextval('tag_id_seq') from tag`
	},
	'links say who added them and where, and tags need a colour': {
		tables: `${PLAIN} alter table post_tag add added_by int, add position int; alter table tag add colour text;
			update post_tag set added_by = 7 + id % 2, position = id; update tag set colour = 'grey' || id / 4;
			alter table post_tag alter added_by set not null; alter table tag alter colour set not null`,
		questions: ['value:post_tag.added_by', 'value:tag.colour'],
		holds: `added_by = 8 and position = 1 from post_tag where (post_id, tag_id) = (1, 2)`
	},
	'deleted rows stay, and two of them hold names that are wanted': {
		tables: `${PLAIN} alter table tag add deleted_at timestamptz; alter table post_tag add status text default 'active';
			insert into tag (name, deleted_at) values ('later', '2020-01-01'), ('new', '2020-01-01');
			insert into post_tag (post_id, tag_id, status) values (1, 2, 'removed'), (2, 5, 'active')`,
		live: `status = 'active' and deleted_at is null`,
		holds: `status = 'removed' from post_tag where (post_id, tag_id) = (1, 1)`
	},
	'a tag’s name is its id': {
		tables: `${POSTS} create table tag (name text primary key); insert into tag values ('js'), ('javascript'), ('todo'), ('old');
			create table post_tag (post_id int references post, tag_id text references tag, primary key (post_id, tag_id));
			insert into post_tag values (1, 'js'), (1, 'todo'), (2, 'javascript'), (2, 'old'), (3, 'js'), (3, 'todo'), (4, 'js')`,
		id: 'name',
		holds: `count(*) = 3 from tag`
	}
};

test.each(Object.keys(APPLICATIONS))(
	'a clean-up and its undo are pushed where %s',
	async (name) => {
		const { tables, questions = [], live = 'true', id = 'id', holds } = APPLICATIONS[name];
		const [api, app] = await Promise.all([
			openConsole({ SECRET_KEY }),
			openApplicationDatabase(tables)
		]);
		const mapping = {
			items: { table: 'post', id: 'id', title: 'title' },
			tags: {
				layout: 'tag_table',
				links: { table: 'post_tag', item: 'post_id', tag: 'tag_id' },
				table: { table: 'tag', id, name: 'name' }
			}
		};
		const added = await api.post('/api/sources', {
			name: 'App',
			kind: 'postgres',
			url: app.url,
			mapping
		});
		const [source_id, path] = [added.data.id, `/api/sources/${added.data.id}`];
		const before = await dumpOf(app);
		async function push() {
			const request = { kind: 'push_source', source_id, delete_empty_tags: true };
			for (;;) {
				const outcome = await api.attempt(request);
				if (outcome.errorCode !== 'SOURCE_HAS_QUESTIONS')
					return expect(outcome.data.result.items_skipped).toBe(0);
				const open = (await api.read(path)).questions.filter(({ answer }) => answer === null);
				expect(open).not.toEqual([]);
				const answers = Object.fromEntries(open.map(({ id, proposed }) => [id, proposed]));
				await api.send(path, {
					method: 'PATCH',
					headers: { 'content-type': 'application/json' },
					body: JSON.stringify({ answers })
				});
				expect((await api.read(path)).error).toBeNull();
			}
		}

		await api.operate({ kind: 'pull_source', source_id });
		const item_ids = (await api.read('/api/items'))
			.filter(({ ref }) => ref === '4')
			.map(({ id }) => id);
		const steps = [
			await api.merge(['js'], 'javascript'),
			await api.rename('todo', 'later'),
			await api.retire(['old']),
			await api.operate({ kind: 'tag_items', item_ids, add: ['new'], create_missing: true })
		];
		await push();
		const posts = await app.query(`select string_agg(name, ' ' order by name) as tags
		from post_tag join tag on tag.${id} = tag_id where ${live} group by post_id order by post_id`);
		expect(posts.map(({ tags }) => tags)).toEqual([
			'javascript later',
			'javascript',
			'javascript later',
			'javascript new'
		]);
		expect(await app.query(`select (select ${holds}) as holds`)).toEqual([{ holds: true }]);

		for (const step of steps.toReversed()) await api.undo(step);
		await push();
		expect(await dumpOf(app)).toEqual(before);
		const source = await api.read(path);
		expect(source.questions.map(({ id }) => id).sort()).toEqual(questions);
		expect(source.items_waiting).toBe(0);
	}
);
