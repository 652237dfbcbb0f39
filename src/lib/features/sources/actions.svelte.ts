import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
import ArrowUpFromLine from '@lucide/svelte/icons/arrow-up-from-line';
import Download from '@lucide/svelte/icons/download';
import Settings from '@lucide/svelte/icons/settings-2';
import Trash from '@lucide/svelte/icons/trash-2';
import Upload from '@lucide/svelte/icons/upload';
import { goto } from '$app/navigation';
import type { Source } from '$lib/contract/source';
import { withParams } from '$lib/shared/api/client';
import { exportActions } from '$lib/shared/export/actions';
import { SOURCE_KINDS } from '$lib/shared/sources/kinds';
import { isOneWay } from '$lib/shared/sources/waiting';
import type { Action } from '$lib/ui/action';

type Dialog = 'pull' | 'push' | 'download' | 'settings' | 'remove';

/** What can be done with a source, and the dialog that is open for it. */
export class SourceActions {
	task = $state.raw<{ dialog: Dialog; source: Source }>();

	bringIn(source: Source): Action {
		if (source.kind !== 'file') {
			const disabled = source.running !== null;
			return { ...this.#opening('pull', source), label: 'Pull', icon: ArrowDownToLine, disabled };
		}
		return {
			label: 'Update from a newer file',
			icon: Upload,
			role: SOURCE_KINDS.file.role,
			run: () => goto(withParams('/aoh/import', { source: source.id }))
		};
	}

	sendBack(source: Source): Action {
		if (isOneWay(source)) {
			const [asCsv] = exportActions('items', { source_id: source.id, include_archived: true });
			return { ...(asCsv as Action), label: 'Export CSV' };
		}
		if (source.kind === 'file') {
			return { ...this.#opening('download', source), label: 'Download', icon: Download };
		}
		const disabled = source.running !== null || !source.checked_at;
		return { ...this.#opening('push', source), label: 'Push', icon: ArrowUpFromLine, disabled };
	}

	settings(source: Source): Action {
		return { ...this.#opening('settings', source), label: 'Source settings', icon: Settings };
	}

	remove(source: Source): Action {
		return {
			...this.#opening('remove', source),
			label: 'Remove source',
			icon: Trash,
			danger: true
		};
	}

	#opening(dialog: Dialog, source: Source): Pick<Action, 'role' | 'run'> {
		return { role: SOURCE_KINDS[source.kind].role, run: () => (this.task = { dialog, source }) };
	}
}
