import type { Refusal } from '../../../connector';
import { SourceFailure } from '../../connection/failures';
import type { Session } from '../../connection/session';
import { cannotFill } from '../../inference/fills';
import type { Table } from '../../schema/catalogue';
import type { Row } from '../../schema/plan';

/** The SQLSTATE classes that are about the server or the statement. A trigger may raise any other. */
const NOT_ABOUT_A_ROW = /^(08|0A|25|28|3[BDF]|40|42(?!501)|53|55|57|58|XX)/;

/** Rolls back a change that the database accepted, but did not carry out in full. */
export class NotApplied<Change> extends Error {
	/** Without the changes at fault, they are found by halving. */
	constructor(
		reason: string,
		readonly changes?: Change[]
	) {
		super(reason);
	}
}

export function ignoredBy({ label }: Table): string {
	return `The change to ${label} did not take effect. A trigger or a row-level policy may prevent it.`;
}

export function mayNot(action: string, { label }: Table): Refusal {
	return { reason: `This account may not ${action} ${label}.` };
}

export function whyNotSet(table: Table, values: Row): Refusal | undefined {
	const stuck = table.columns.find(({ name, mayUpdate }) => name in values && !mayUpdate);
	return stuck && mayNot(`update ${stuck.name} in`, table);
}

/** Applies the changes together. Where that is rejected, halves them to find the ones at fault. */
export async function applyOrRefuse<Change>(
	session: Session,
	changes: Change[],
	apply: (some: Change[]) => Promise<void>
): Promise<Map<Change, Refusal>> {
	const refused = new Map<Change, Refusal>();
	const settle = async (some: Change[]): Promise<void> => {
		if (some.length === 0) return;
		try {
			await session.withSavepoint(async () => {
				// A rule such as "at least one tag" holds again only when the whole change is made.
				await session.control('set constraints all deferred');
				await apply(some);
				await session.control('set constraints all immediate');
			});
		} catch (error) {
			const refusal = refusalFor(error);
			const known =
				error instanceof NotApplied ? (error.changes as Change[] | undefined) : undefined;
			const atFault = some.length === 1 ? some : known;
			if (atFault) {
				for (const change of atFault) refused.set(change, refusal);
				return settle(some.filter((change) => !refused.has(change)));
			}
			const half = Math.ceil(some.length / 2);
			await settle(some.slice(0, half));
			await settle(some.slice(half));
		}
	};
	await settle(changes);
	return refused;
}

function refusalFor(error: unknown): Refusal {
	if (error instanceof NotApplied) return { reason: error.message };
	const answer = error instanceof SourceFailure ? error.serverError : undefined;
	if (!answer || NOT_ABOUT_A_ROW.test(answer.code ?? 'XX')) throw error;
	const { code, table, column, message } = answer;
	if (code === '23502' && table && column) return cannotFill(table, column);
	return { reason: `The database refused it: ${message.replace(/\.$/, '')}.` };
}
