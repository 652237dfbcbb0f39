import { sql } from 'kysely';
import { changeSetsOf } from '$lib/server/engine/changes/change-log';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { nextRange, spansWhere, type Span } from '../log/spans';
import { nameOrigin } from '../planning/blockers';
import { PendingChanges } from '../planning/pending-changes';
import { waitsForItems, type Pass } from '../planning/stages';
import { repeatItems } from './items';
import type { Repetition } from './repetition';
import { repeatRequest } from './request';
import { repeatRemovals, repeatTagEdits } from './tags';

/** Does an operation again now, in the way that its kind declares. */
export function redoPass(context: Planning, root: OperationRow): Pass {
	const kind = context.kindNamed(root.kind);
	const { redo, checkOptions } = kind;
	const changes = new PendingChanges(context, {
		rootKey: root.key,
		checkOptions,
		explain: nameOrigin
	});
	if (redo === 'never' || redo.from === 'request')
		return { changes, stages: [() => repeatRequest(changes, root, kind)] };

	// Read when its turn comes, since a part may reach only a few of many operations.
	let known: Promise<[Repetition, Span[]]> | undefined;
	const read = async (): Promise<[Repetition, Span[]]> => {
		const [lastSeq = Number.MAX_SAFE_INTEGER] = await changeSetsOf(context.db, root.key);
		const isOriginal = sql`(root.key = ${root.key} and seq <= ${lastSeq})`;
		const createsTags = redo.createsTags(root.input);
		return [
			{ changes, root, checkOptions, createsTags, lastSeq, isOriginal },
			await spansWhere(context, isOriginal)
		];
	};
	const original = (): Promise<[Repetition, Span[]]> => (known ??= read());
	return {
		changes,
		isBound: () => waitsForItems(changes),
		stages: [
			async (from) => repeatTagEdits((await original())[0], from),
			async function* (from): AsyncGenerator<Plan, number | undefined> {
				const [repetition, spans] = await original();
				const range = nextRange(spans, from);
				if (range) yield* repeatItems(repetition, range);
				return range && range[1] + 1;
			},
			async (from) => repeatRemovals((await original())[0], from)
		]
	};
}
