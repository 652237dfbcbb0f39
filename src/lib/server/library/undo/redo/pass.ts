import { sql } from 'kysely';
import { changeSetsOf } from '$lib/server/engine/changes/change-log';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { nextRange, spansWhere, type Span } from '../log/spans';
import { throwWithCause } from '../planning/blockers';
import { PendingChanges } from '../planning/pending-changes';
import { waitsForItems, type Pass } from '../planning/stages';
import { redoItems } from './items';
import type { RedoContext } from './context';
import { redoRequest } from './request';
import { redoRemovals, redoTagEdits } from './tags';

/** Does an operation again now, in the way that its kind declares. */
export function redoPass(context: PlanContext, root: OperationRow): Pass {
	const kind = context.kindNamed(root.kind);
	const { redo, checkOptions } = kind;
	const changes = new PendingChanges(context, {
		rootKey: root.key,
		checkOptions,
		explain: throwWithCause
	});
	if (redo === 'never' || redo.from === 'request') {
		async function* again(): AsyncGenerator<Plan, undefined> {
			pass.summary = yield* redoRequest(changes, root, kind);
		}
		const pass: Pass = { changes, stages: [again] };
		return pass;
	}

	// Load lazily: a part may reach only a few of many operations.
	let known: Promise<[RedoContext, Span[]]> | undefined;
	const read = async (): Promise<[RedoContext, Span[]]> => {
		const [lastSeq = Number.MAX_SAFE_INTEGER] = await changeSetsOf(context.db, root.key);
		const isOriginal = sql`(root.key = ${root.key} and seq <= ${lastSeq})`;
		const createsTags = redo.createsTags(root.input);
		return [
			{ changes, root, checkOptions, createsTags, lastSeq, isOriginal },
			await spansWhere(context, isOriginal)
		];
	};
	const original = (): Promise<[RedoContext, Span[]]> => (known ??= read());
	return {
		changes,
		mustStayAtomic: () => waitsForItems(changes),
		stages: [
			async (from) => redoTagEdits((await original())[0], from),
			async function* (from): AsyncGenerator<Plan, number | undefined> {
				const [redo, spans] = await original();
				const range = nextRange(spans, from);
				if (range) yield* redoItems(redo, range);
				return range && range[1] + 1;
			},
			async (from) => redoRemovals((await original())[0], from)
		]
	};
}
