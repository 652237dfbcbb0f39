const files = import.meta.glob<string>('./migrations/*.sql', {
	query: '?raw',
	import: 'default',
	eager: true
});

/** A schema's version is how many of these it has had. A released one is never edited. */
export const MIGRATIONS = Object.entries(files)
	.sort(([first], [second]) => (first < second ? -1 : 1))
	.map(([, statements]) => statements);

/** What the first migrations create and do not drop, in order. The schema may hold other people's tables too. */
export function createdBy(version: number, kind: 'table' | 'function'): string[] {
	const statements = MIGRATIONS.slice(0, version)
		.join('\n')
		.matchAll(new RegExp(`^(create|drop) ${kind} (\\w+)`, 'gm'));
	const names = new Set<string>();
	for (const [, verb, name = ''] of statements) names[verb === 'create' ? 'add' : 'delete'](name);
	return [...names];
}
