import { LIMITS } from '$lib/contract/limits';
import type { Operation } from '$lib/contract/operation';
import { counted } from '$lib/contract/wording';
import { undoHindrance, type UndoHindrance } from '$lib/shared/operations/undo';
import { formatNumber } from '$lib/ui/format';

export const HINDRANCES: Record<UndoHindrance, string> = {
	not_done: 'failed, cancelled or still running',
	permanent: 'permanent',
	not_allowed: 'not yours to undo'
};

/** Which matches cannot be selected, and why. `read` holds the newest of `total`. */
export function leftOutInWords(read: Operation[], total: number): string {
	const hindrances = read.map(undoHindrance);
	const reasons = [
		...Object.entries(HINDRANCES).map(([hindrance, words]) => ({
			count: hindrances.filter((found) => found === hindrance).length,
			words
		})),
		{
			count: total - LIMITS.undoneAtOnce,
			words: `over the limit of ${formatNumber(LIMITS.undoneAtOnce)} changes in one undo`
		}
	].filter(({ count }) => count > 0);
	if (reasons.length === 0) return '';
	const sum = reasons.reduce((sum, { count }) => sum + count, 0);
	const why = reasons.map(({ count, words }) =>
		reasons.length > 1 ? `${formatNumber(count)} ${words}` : words
	);
	return `${counted(sum, 'change')} left out: ${why.join('; ')}`;
}
